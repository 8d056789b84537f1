package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;

/** Describes a command, which is either an NI-488.2 call or one of the interpreter's own commands. */
sealed interface CommandSpec permits CommandSpec.DriverCall, AuxiliaryCommand {
    /** Returns the name that the user types. */
    String symbol();

    /** Returns a description of the command, in one line with no full stop. */
    String meaning();

    /** Returns the arguments that the command takes, which can depend on those already given. */
    List<ArgumentSpec> argumentSpecs(List<TypedArgument> given);

    default String usage() {
        return Stream.concat(
                        Stream.of(symbol()), argumentSpecs(List.of()).stream().map(ArgumentSpec::placeholder))
                .collect(Collectors.joining(" "));
    }

    static Stream<CommandSpec> all() {
        return Stream.concat(Stream.of(Function.values()).map(DriverCall::new), Stream.of(AuxiliaryCommand.values()));
    }

    /** Returns the command with this name, ignoring case. */
    static Optional<CommandSpec> named(String name) {
        return AuxiliaryCommand.QUIT_ALIASES.contains(name.toLowerCase(Locale.ROOT))
                ? Optional.of(AuxiliaryCommand.QUIT)
                : all().filter(commandSpec -> commandSpec.symbol().equalsIgnoreCase(name))
                        .findFirst();
    }

    /** A call, which the driver runs. */
    record DriverCall(Function function) implements CommandSpec {
        @Override
        public String symbol() {
            return function.symbol();
        }

        @Override
        public String meaning() {
            return function.meaning();
        }

        @Override
        public List<ArgumentSpec> argumentSpecs(List<TypedArgument> given) {
            return ArgumentSpecs.of(function, given);
        }
    }
}
