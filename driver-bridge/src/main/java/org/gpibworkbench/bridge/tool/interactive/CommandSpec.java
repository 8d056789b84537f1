package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;

/** Describes a command, which is either an NI-488.2 call or one of the interpreter's own commands. */
sealed interface CommandSpec permits CommandSpec.Driven, AuxiliaryCommand {
    /** Returns the name that the user types. */
    String symbol();

    /** Returns a description of the command, in one line with no full stop. */
    String meaning();

    /** Returns the arguments that the command takes, which can depend on those already given. */
    List<ArgumentSpec> slots(List<TypedArgument> given);

    default String usage() {
        return Stream.concat(Stream.of(symbol()), slots(List.of()).stream().map(ArgumentSpec::placeholder))
                .collect(Collectors.joining(" "));
    }

    static Stream<CommandSpec> all() {
        return Stream.concat(Stream.of(Function.values()).map(Driven::new), Stream.of(AuxiliaryCommand.values()));
    }

    /** Returns the command with this name, ignoring case. */
    static Optional<CommandSpec> named(String name) {
        return AuxiliaryCommand.OTHER_WAYS_TO_QUIT.contains(name.toLowerCase(Locale.ROOT))
                ? Optional.of(AuxiliaryCommand.QUIT)
                : all().filter(verb -> verb.symbol().equalsIgnoreCase(name)).findFirst();
    }

    /** A call, which the driver runs. */
    record Driven(Function function) implements CommandSpec {
        @Override
        public String symbol() {
            return function.symbol();
        }

        @Override
        public String meaning() {
            return function.meaning();
        }

        @Override
        public List<ArgumentSpec> slots(List<TypedArgument> given) {
            return ArgumentSpecs.of(function, given);
        }
    }
}
