package org.gpibworkbench.bridge.tool.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.driver.Call;

/** Reads numbers as C writes them, and the mnemonics that stand for them. */
final class NumberLiterals {
    private static final Pattern NUMERAL = Pattern.compile("[-+]?(0[xX]\\p{XDigit}+|0[0-7]*|[1-9]\\d*)");
    private static final Pattern BAD_OCTAL = Pattern.compile("[-+]?0\\d+");
    private static final Pattern TERM = Pattern.compile("[^|\\h]+");
    private static final Pattern ENTRY = Pattern.compile("[^,\\h]+");

    private NumberLiterals() {}

    /** Parses terms that are separated by bars or spaces, such as {@code REOS|0x0A}, and returns their bitwise OR. */
    static int bits(CommandToken word, ArgumentSpec slot) throws CommandException {
        return each(word, TERM, slot).stream().reduce(0, (bits, more) -> bits | more);
    }

    /** Parses numbers that are separated by commas. */
    static List<Integer> list(CommandToken word, ArgumentSpec slot) throws CommandException {
        return each(word, ENTRY, slot);
    }

    static int one(CommandToken word, ArgumentSpec slot) throws CommandException {
        String text = word.text();
        if (NUMERAL.matcher(text).matches()) {
            try {
                return Integer.decode(text);
            } catch (NumberFormatException e) {
                throw new CommandException(word, word + " is too large a number.", slot.advice());
            }
        }
        if (BAD_OCTAL.matcher(text).matches()) {
            throw new CommandException(word, "A number that starts with 0 is octal.", "For decimal, leave the 0 out.");
        }
        return slot.mnemonics().valueOf(text).orElseThrow(() -> misfit(word, slot));
    }

    private static List<Integer> each(CommandToken word, Pattern part, ArgumentSpec slot) throws CommandException {
        List<Integer> numbers = new ArrayList<>();
        for (CommandToken term : word.parts(part)) {
            if (numbers.size() == Call.MAX_ADDRESSES) {
                throw new CommandException(
                        term, "There are too many numbers here.", "Give " + Call.MAX_ADDRESSES + " at most.");
            }
            numbers.add(one(term, slot));
        }
        if (numbers.isEmpty()) {
            throw misfit(word, slot);
        }
        return numbers;
    }

    private static CommandException misfit(CommandToken word, ArgumentSpec slot) {
        return CommandException.unknown(
                word, "a valid " + slot.name(), slot.mnemonics().nearest(word.text()), slot.advice());
    }
}
