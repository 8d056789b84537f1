package org.gpibworkbench.bridge.interactive;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** What was typed into a slot, with the numbers or the bytes that it stands for if the slot's form has any. */
record Argument(Word word, List<Integer> numbers, Bytes bytes) {
    static Argument read(Words words, Slot slot) throws Mistake {
        return switch (slot.form()) {
            case NUMBER -> bits(words.next(), slot);
            case MASK -> bits(words.rest(), slot);
            case BOARD -> board(words.next(), slot);
            case LIST -> list(words.list(), slot);
            case STRING -> string(words.isAt('"') ? words.next() : words.rest());
            case TEXT -> plain(words.rest());
            case NAME, HANDLE, TOPIC, MODE -> plain(words.next());
        };
    }

    int number() {
        return numbers.get(0);
    }

    private static Argument bits(Word word, Slot slot) throws Mistake {
        return new Argument(word, List.of(Numerals.bits(word, slot)), Bytes.EMPTY);
    }

    /** The driver would take a larger number for a descriptor. */
    private static Argument board(Word word, Slot slot) throws Mistake {
        Argument index = bits(word, slot);
        if (index.number() < 0 || index.number() > InterfaceName.MAX) {
            throw new Mistake(word, "No board has the index " + index.number() + ".", slot.advice());
        }
        return index;
    }

    private static Argument list(Word word, Slot slot) throws Mistake {
        return new Argument(word, Numerals.list(word, slot), Bytes.EMPTY);
    }

    private static Argument string(Word word) throws Mistake {
        return new Argument(word, List.of(), Strings.parse(word));
    }

    private static Argument plain(Word word) {
        return new Argument(word, List.of(), Bytes.EMPTY);
    }
}
