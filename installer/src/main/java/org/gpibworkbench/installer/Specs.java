package org.gpibworkbench.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the manual page and the completions read from picocli's model. */
final class Specs {
    private Specs() {}

    static List<CommandSpec> subcommands(CommandSpec command) {
        return command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .toList();
    }

    static String summary(CommandSpec command) {
        return String.join(" ", command.usageMessage().description());
    }

    static String description(ArgSpec argument) {
        return String.join(" ", argument.description());
    }

    /** Returns all of an option's names, including the {@code --no-} forms. */
    static List<String> names(OptionSpec option) {
        var names = new ArrayList<>(List.of(option.names()));
        if (option.negatable()) {
            CommandSpec command = option.command();
            names.add(command.negatableOptionTransformer().makeNegative(option.longestName(), command));
        }
        return names;
    }

    static boolean takesValue(OptionSpec option) {
        return option.arity().max() > 0;
    }

    static boolean isFile(ArgSpec argument) {
        return List.of("FILE", "DEVICE").contains(argument.paramLabel());
    }

    /** Returns whether a command's arguments are another program's command line. */
    static boolean runsProgram(CommandSpec command) {
        return command.positionalParameters().stream()
                .anyMatch(parameter -> parameter.paramLabel().equals("PROGRAM"));
    }

    /** Returns the values that an argument accepts, or none if the model does not list them. */
    static List<String> choices(ArgSpec argument) {
        // For an Optional or a List, this is the element type.
        Class<?> type = argument.auxiliaryTypes()[0];
        if (type.isEnum()) {
            // picocli's own candidates for an enum are its labels, which can contain spaces.
            return Stream.of(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
                    .toList();
        }
        Iterable<String> candidates = argument.completionCandidates();
        return candidates == null
                ? List.of()
                : StreamSupport.stream(candidates.spliterator(), false).toList();
    }
}
