package org.gpibworkbench.bridge.reply;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * Follows a reply as it arrives, and tells the payload of its binary blocks from the text around them.
 *
 * <table>
 *   <caption>The blocks that it knows</caption>
 *   <tr><td>{@code #15HELLO}, {@code #(5)HELLO}<td>IEEE 488.2's definite length, and Rohde &amp; Schwarz's form of it
 *   <tr><td>{@code #0}, {@code #I}<td>Everything up to EOI, less the LF that ends the first kind
 *   <tr><td>{@code #A}<td>HP: two bytes of length, high first
 *   <tr><td>{@code %}<td>Tektronix: two bytes of length, high first, which counts a checksum after the data
 * </table>
 */
public final class BlockScanner {
    private static final int LONGEST_HEADER = 22;
    private static final Pattern PARTIAL = Pattern.compile("(?s)#|#\\(\\d{0,18}|#[1-9]\\d*|(#A|%).?");
    private static final Pattern BRACKETED = Pattern.compile("#\\((\\d{1,18})\\)");

    /** A block starts a reply or a field. A percent sign is common after a space, so there it needs Tektronix's word. */
    private static final Pattern BEFORE_HASH = Pattern.compile("(?s)|.*[\\s,;:]");

    private static final Pattern BEFORE_PERCENT = Pattern.compile("(?is)|.*(,|CURVE? )");
    private static final int LOOK_BACK = 6;

    private final Listener listener;
    private final StringBuilder recent = new StringBuilder();
    private final StringBuilder header = new StringBuilder(LONGEST_HEADER);
    private State state = State.TEXT;
    private long position;
    private long left;
    private boolean checksummed;
    private boolean trimsLf;
    private boolean heldLf;
    private int blocks;
    private long sinceBlock;
    private boolean allText = true;

    public BlockScanner(Listener listener) {
        this.listener = listener;
    }

    public void accept(Bytes piece) throws IOException {
        int at = 0;
        while (at < piece.length() && state != State.RAW) {
            int from = at;
            switch (state) {
                case PAYLOAD -> at = payload(piece, at);
                case OPEN -> at = open(piece, at);
                default -> outside(piece.at(at++));
            }
            for (int i = from; allText && i < at; i++) {
                allText = isText(piece.at(i));
            }
        }
        position += piece.length();
    }

    /** How many blocks have begun. */
    public int blocks() {
        return blocks;
    }

    /** Whether the reply cannot be whole yet: a header or a block of known length is unfinished. */
    public boolean isUnfinished() {
        return state == State.PAYLOAD
                || (state == State.HEADER && (header.charAt(0) == '%' || header.indexOf("#A") == 0));
    }

    /** Whether it is in a block that only EOI ends. */
    public boolean isOpenEnded() {
        return state == State.OPEN;
    }

    /** How many bytes the current block still needs, if that is known. */
    public OptionalLong needed() {
        return state == State.PAYLOAD ? OptionalLong.of(left) : OptionalLong.empty();
    }

    /** How long the reply is up to the end of the current block, if that is known. */
    public OptionalLong announced() {
        return state == State.PAYLOAD ? OptionalLong.of(position + left) : OptionalLong.empty();
    }

    /** Whether the very last byte completed a block. */
    public boolean endsWithBlock() {
        return blocks > 0 && state == State.TEXT && sinceBlock == 0;
    }

    /** Whether every byte so far could be text, such as {@code Unit #3478}, that merely looks like a block. */
    public boolean couldBeText() {
        return allText;
    }

    private void outside(int value) {
        sinceBlock++;
        if (state == State.HEADER) {
            header.append((char) value);
            if (beginsBlock(header.toString())
                    || (header.length() < LONGEST_HEADER
                            && PARTIAL.matcher(header).matches())) {
                return;
            }
            state = State.TEXT;
        } else if ((value == '#' && BEFORE_HASH.matcher(recent).matches())
                || (value == '%' && BEFORE_PERCENT.matcher(recent).matches())) {
            state = State.HEADER;
            header.setLength(0);
            header.append((char) value);
        }
        // Binary data with no header could hold anything, so nothing in it starts a block.
        state = isText(value) ? state : State.RAW;
        if (recent.length() == LOOK_BACK) {
            recent.deleteCharAt(0);
        }
        recent.append((char) value);
    }

    private boolean beginsBlock(String text) {
        int length = text.length();
        Matcher bracketed = BRACKETED.matcher(text);
        checksummed = text.charAt(0) == '%';
        trimsLf = text.equals("#0");
        if (trimsLf || text.equals("#I")) {
            state = State.OPEN;
        } else if ((checksummed && length == 3) || (text.startsWith("#A") && length == 4)) {
            left = (long) text.charAt(length - 2) << Byte.SIZE | text.charAt(length - 1);
        } else if (bracketed.matches()) {
            left = Long.parseLong(bracketed.group(1));
        } else if (text.matches("#[1-9]\\d+") && length == 2 + text.charAt(1) - '0') {
            left = Long.parseLong(text.substring(2));
        } else {
            return false;
        }
        blocks++;
        if (state != State.OPEN) {
            state = State.PAYLOAD;
            endIfDone();
        }
        return true;
    }

    private int payload(Bytes piece, int from) throws IOException {
        int to = from + (int) Math.min(left, piece.length() - from);
        left -= to - from;
        listener.payload(piece, from, left == 0 && checksummed ? to - 1 : to);
        endIfDone();
        return to;
    }

    private void endIfDone() {
        if (left == 0) {
            state = State.TEXT;
            sinceBlock = 0;
            recent.append('x');
            recent.delete(0, recent.length() - 1);
        }
    }

    /** An LF is withheld while it is the last byte, since it is then the terminator. */
    private int open(Bytes piece, int from) throws IOException {
        if (heldLf) {
            listener.payload(Bytes.of('\n'), 0, 1);
        }
        heldLf = trimsLf && piece.at(piece.length() - 1) == '\n';
        listener.payload(piece, from, piece.length() - (heldLf ? 1 : 0));
        return piece.length();
    }

    private static boolean isText(int value) {
        return Escapes.isPrintable(value) || value == '\r' || value == '\n' || value == '\t';
    }

    /** Takes the payload of each block in turn, as spans of the pieces that it came in. */
    public interface Listener {
        Listener NONE = (piece, from, to) -> {};

        void payload(Bytes piece, int from, int to) throws IOException;
    }

    private enum State {
        TEXT,
        HEADER,
        PAYLOAD,
        OPEN,
        RAW
    }
}
