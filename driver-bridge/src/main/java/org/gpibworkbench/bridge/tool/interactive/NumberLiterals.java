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
    static int bits(CommandToken word, ArgumentSpec spec) throws CommandException {
        return each(word, TERM, spec).stream().reduce(0, (bits, more) -> bits | more);
    }

    /** Parses numbers that are separated by commas. */
    static List<Integer> list(CommandToken word, ArgumentSpec spec) throws CommandException {
        return each(word, ENTRY, spec);
    }

    static int one(CommandToken word, ArgumentSpec spec) throws CommandException {
        String text = word.text();
        if (NUMERAL.matcher(text).matches()) {
            try {
                return Integer.decode(text);
            } catch (NumberFormatException e) {
                throw new CommandException(word, word + " is too large a number.", spec.advice());
            }
        }
        if (BAD_OCTAL.matcher(text).matches()) {
            throw new CommandException(word, "A number that starts with 0 is octal.", "For decimal, leave the 0 out.");
        }
        return spec.mnemonics().valueOf(text).orElseThrow(() -> invalidValue(word, spec));
    }

    private static List<Integer> each(CommandToken word, Pattern part, ArgumentSpec spec) throws CommandException {
        List<Integer> numbers = new ArrayList<>();
        for (CommandToken term : word.parts(part)) {
            if (numbers.size() == Call.MAX_ADDRESSES) {
                throw new CommandException(
                        term, "There are too many numbers here.", "Give " + Call.MAX_ADDRESSES + " at most.");
            }
            numbers.add(one(term, spec));
        }
        if (numbers.isEmpty()) {
            throw invalidValue(word, spec);
        }
        return numbers;
    }

    private static CommandException invalidValue(CommandToken word, ArgumentSpec spec) {
        return CommandException.unknown(
                word, "a valid " + spec.name(), spec.mnemonics().nearest(word.text()), spec.advice());
    }
}
