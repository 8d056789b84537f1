package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** An argument as it was typed, with the numbers or bytes that it was parsed into, if its form has any. */
record TypedArgument(CommandToken word, List<Integer> numbers, Bytes bytes) {
    static TypedArgument read(CommandLexer words, ArgumentSpec spec) throws CommandException {
        return switch (spec.form()) {
            case NUMBER -> bits(words.next(), spec);
            case MASK -> bits(words.rest(), spec);
            case BOARD -> board(words.next(), spec);
            case LIST -> list(words.list(), spec);
            case STRING -> string(words.isAt('"') ? words.next() : words.rest());
            case TEXT -> plain(words.rest());
            case NAME, HANDLE, TOPIC, MODE -> plain(words.next());
        };
    }

    int number() {
        return numbers.get(0);
    }

    private static TypedArgument bits(CommandToken word, ArgumentSpec spec) throws CommandException {
        return new TypedArgument(word, List.of(NumberLiterals.bits(word, spec)), Bytes.EMPTY);
    }

    /**
     * Parses a board index. The range is checked here, because the driver would treat a larger number as a descriptor.
     */
    private static TypedArgument board(CommandToken word, ArgumentSpec spec) throws CommandException {
        TypedArgument index = bits(word, spec);
        if (index.number() < 0 || index.number() > InterfaceName.MAX) {
            throw new CommandException(word, "No board has the index " + index.number() + ".", spec.advice());
        }
        return index;
    }

    private static TypedArgument list(CommandToken word, ArgumentSpec spec) throws CommandException {
        return new TypedArgument(word, NumberLiterals.list(word, spec), Bytes.EMPTY);
    }

    private static TypedArgument string(CommandToken word) throws CommandException {
        return new TypedArgument(word, List.of(), StringLiterals.parse(word));
    }

    private static TypedArgument plain(CommandToken word) {
        return new TypedArgument(word, List.of(), Bytes.EMPTY);
    }
}
