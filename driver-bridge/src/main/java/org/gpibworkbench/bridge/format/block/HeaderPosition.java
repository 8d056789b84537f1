package org.gpibworkbench.bridge.format.block;

import java.util.Optional;
import java.util.regex.Pattern;

/** The position of a block header in a reply, which determines how much evidence is needed to accept it as a header. */
enum HeaderPosition {
    /** At the start of the reply, after a response header such as {@code :CURV}, or after another block. */
    START,
    /** At the start of a field, as in {@code 1,#15HELLO}. */
    FIELD,
    /** After a word and a space, as in {@code Unit #3478}. */
    SENTENCE,
    /** Directly after other text, as in {@code SN#15ABCDE}. */
    WORD,
    /** After stray bytes, or anywhere else where the apparent header may just be part of raw binary data. */
    BINARY;

    /** Matches bytes that may precede a reply: an earlier reply's terminator, or the values read from an idle bus. */
    private static final String PADDING = "[\\s\\x00\\x03\\xFF]{0,16}";

    private static final String UNIT_START = "(?s)(" + PADDING + "|.*;\\s*)";
    private static final Pattern ONLY_PADDING = Pattern.compile(PADDING);
    private static final Pattern ONLY_SEPARATOR = Pattern.compile("\\s*[,;]\\s*");
    private static final Pattern CURVE = Pattern.compile("(?is).*\\bCURVE? ");
    private static final Pattern RESPONSE_HEADER =
            Pattern.compile(UNIT_START + "(DATA|([A-Z][A-Z\\d]*+)?(:[A-Z][A-Z\\d]*+)++) ");
    private static final Pattern FIELD_START = Pattern.compile(UNIT_START + "[A-Z][A-Z\\d_]*+ |.*([,;]\\h*|[:\\r\\n])");
    private static final int MAX_STRAY_BYTES = 16;

    /**
     * Returns the position of a {@code #} or a {@code %}, or nothing if no block can start there.
     *
     * @param before the bytes that precede the mark, going back no further than the start of the reply or the end of
     *     the last block
     */
    static Optional<HeaderPosition> of(char mark, String before, boolean afterBinary, boolean afterBlock) {
        if (!afterBinary && isAfterCurve(before)) {
            return Optional.of(START);
        }
        return mark == '%' ? ofPercent(before, afterBinary) : Optional.of(ofHash(before, afterBinary, afterBlock));
    }

    static boolean isPadding(CharSequence text) {
        return ONLY_PADDING.matcher(text).matches();
    }

    static boolean isAfterCurve(CharSequence before) {
        return CURVE.matcher(before).matches();
    }

    /** Returns whether a header here is accepted even if its length is wrong. */
    boolean isUsual() {
        return this == START || this == FIELD;
    }

    /** Returns whether a header here is far more likely to be part of the text around it. */
    boolean isInText() {
        return this == SENTENCE || this == WORD;
    }

    private static HeaderPosition ofHash(String before, boolean afterBinary, boolean afterBlock) {
        if (afterBinary) {
            return BINARY;
        } else if (isPadding(before)
                || RESPONSE_HEADER.matcher(before).matches()
                || (afterBlock && ONLY_SEPARATOR.matcher(before).matches())) {
            return START;
        } else if (FIELD_START.matcher(before).matches()) {
            return FIELD;
        }
        return Character.isWhitespace(before.charAt(before.length() - 1)) ? SENTENCE : WORD;
    }

    /** A percent sign is common in text and in binary data, so it starts a block in few places. */
    private static Optional<HeaderPosition> ofPercent(String before, boolean afterBinary) {
        if (afterBinary || isPadding(before)) {
            return before.length() <= MAX_STRAY_BYTES || isAfterCurve(before) ? Optional.of(BINARY) : Optional.empty();
        }
        return before.endsWith(",") ? Optional.of(FIELD) : Optional.empty();
    }
}
