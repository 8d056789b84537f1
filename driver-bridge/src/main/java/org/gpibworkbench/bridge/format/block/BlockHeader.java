package org.gpibworkbench.bridge.format.block;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The header of a binary block.
 *
 * @param text the header as it arrived
 * @param lengths how many bytes the header says will follow it. There is no length if only EOI ends the block, and
 *     there are two if the byte order of the length is unknown, with the usual one first
 */
public record BlockHeader(String text, Format format, List<Long> lengths) {
    private static final Pattern INCOMPLETE = Pattern.compile("(?s)#|#\\(\\d{0,18}|(#A|%).?|#H\\p{XDigit}{0,3}");

    /**
     * Matches a definite-length header. {@code #B} followed only by zeros and ones is excluded: it is a binary number.
     */
    private static final Pattern COUNTED = Pattern.compile("#(?!B[01]{11})([1-9A-F])(\\d*)");

    private static final Pattern BRACKETED = Pattern.compile("#\\((\\d{1,18})\\)");
    private static final Pattern HEXADECIMAL = Pattern.compile("#H(\\p{XDigit}{4})");

    public enum Format {
        /** {@code #15HELLO}, with a hexadecimal digit for lengths of ten digits or more, or {@code #(5)HELLO}. */
        DEFINITE,
        /** {@code #0}, then data up to an LF that comes with EOI. */
        INDEFINITE,
        /** {@code #A} and two bytes of length. The high byte is first, except in an HP 8753's FORM5. */
        HP,
        /** {@code #I}, then data up to EOI. */
        HP_INDEFINITE,
        /** {@code %} and two bytes of length, high byte first. The length includes a checksum after the data. */
        TEKTRONIX,
        /** {@code #H}, then the length, data and checksum of a Tektronix block with two digits for each byte. */
        TEKTRONIX_HEX
    }

    /** Returns the header that the text starts with, if all of it is there. */
    public static Optional<BlockHeader> atStartOf(String text) {
        return IntStream.rangeClosed(1, text.length())
                .mapToObj(length -> text.substring(0, length))
                .filter(start -> !isIncomplete(start))
                .findFirst()
                .flatMap(BlockHeader::parse);
    }

    /** Returns whether the next byte is needed to tell which header this text starts, if any. */
    static boolean isIncomplete(String text) {
        Matcher counted = COUNTED.matcher(text);
        return INCOMPLETE.matcher(text).matches()
                || (counted.matches() && counted.group(2).length() < digitCount(counted));
    }

    /** Returns the header that the text starts with. The text must not be {@linkplain #isIncomplete incomplete}. */
    static Optional<BlockHeader> parse(String text) {
        Matcher counted = COUNTED.matcher(text);
        Matcher bracketed = BRACKETED.matcher(text);
        Matcher hexadecimal = HEXADECIMAL.matcher(text);
        if (text.equals("#0") || text.equals("#I")) {
            return of(text, text.equals("#0") ? Format.INDEFINITE : Format.HP_INDEFINITE);
        } else if (counted.matches()) {
            return of(text, Format.DEFINITE, Long.parseLong(counted.group(2)));
        } else if (bracketed.matches()) {
            return of(text, Format.DEFINITE, Long.parseLong(bracketed.group(1)));
        } else if (hexadecimal.matches()) {
            return of(text, Format.TEKTRONIX_HEX, 2 * Long.parseLong(hexadecimal.group(1), 16));
        } else if (text.startsWith("%")) {
            return of(text, Format.TEKTRONIX, word(text.charAt(1), text.charAt(2)));
        } else if (text.startsWith("#A")) {
            char first = text.charAt(2);
            char second = text.charAt(3);
            return first == second
                    ? of(text.substring(0, 4), Format.HP, word(first, second))
                    : of(text.substring(0, 4), Format.HP, word(first, second), word(second, first));
        }
        return Optional.empty();
    }

    boolean isOpenEnded() {
        return lengths.isEmpty();
    }

    boolean hasChecksum() {
        return format == Format.TEKTRONIX || format == Format.TEKTRONIX_HEX;
    }

    public long maxLength() {
        return lengths.stream().max(Long::compare).orElse(0L);
    }

    private static Optional<BlockHeader> of(String text, Format format, Long... lengths) {
        return Optional.of(new BlockHeader(text, format, List.of(lengths)));
    }

    private static int digitCount(Matcher counted) {
        return Integer.parseInt(counted.group(1), 16);
    }

    private static long word(char high, char low) {
        return (long) high << Byte.SIZE | low;
    }
}
