package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A command, with as many of its arguments as have been given.
 *
 * @param name the command's name as it was typed
 */
record ParsedCommand(int times, CommandToken name, CommandSpec commandSpec, List<TypedArgument> arguments) {
    /** Returns the arguments that have not been given yet. */
    List<ArgumentSpec> remaining() {
        List<ArgumentSpec> argumentSpecs = commandSpec.argumentSpecs(arguments);
        return argumentSpecs.subList(arguments.size(), argumentSpecs.size());
    }

    /** Returns the next required argument that has not been given, if there is one. */
    Optional<ArgumentSpec> missing() {
        return remaining().stream().findFirst().filter(spec -> !spec.optional());
    }

    ParsedCommand with(TypedArgument next) {
        return new ParsedCommand(
                times,
                name,
                commandSpec,
                Stream.concat(arguments.stream(), Stream.of(next)).toList());
    }

    CommandToken word(int argument) {
        return arguments.get(argument).word();
    }
}
