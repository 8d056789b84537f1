package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;

/** What a line can start with: a call, or one of the interpreter's own commands. */
sealed interface CommandSpec permits CommandSpec.Driven, AuxiliaryCommand {
    /** The name to type. */
    String symbol();

    /** What it does, in one line with no full stop. */
    String meaning();

    /** The arguments that it takes, as far as can be told from those given so far. */
    List<ArgumentSpec> slots(List<TypedArgument> given);

    default String usage() {
        return Stream.concat(Stream.of(symbol()), slots(List.of()).stream().map(ArgumentSpec::placeholder))
                .collect(Collectors.joining(" "));
    }

    static Stream<CommandSpec> all() {
        return Stream.concat(Stream.of(Function.values()).map(Driven::new), Stream.of(AuxiliaryCommand.values()));
    }

    /** The verb of this name, in any case. */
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
