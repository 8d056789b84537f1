package org.gpibworkbench.bridge.format.block;

import java.util.Optional;

/**
 * Scans a reply byte by byte to determine whether it could be complete, for an adapter that does not report EOI
 * reliably. It recognises text and definite-length blocks. Unlike {@link BlockScanner}, it buffers no data and never
 * revises a decision.
 */
public final class ReplyEndDetector {
    /** It ends each label of an HP-GL plot, whose many records would be slow to read if they were taken for binary. */
    private static final int ETX = 3;

    /** The last bytes since the start of the reply or the end of the last block. */
    private final StringBuilder text = new StringBuilder();

    private final StringBuilder header = new StringBuilder();
    private State state = State.TEXT;
    private long payloadLeft;
    private boolean isHeaderInText;
    private boolean allText = true;
    private boolean endsInLf;
    private boolean endsInTerminator;
    private boolean endsWithBlock;
    private boolean isEmpty = true;

    /** Scans the next byte of the reply. */
    public void accept(int value) {
        allText &= BlockScanner.isText(value);
        endsInLf = value == '\n';
        endsInTerminator = !isEmpty && (value == '\n' || value == '\r');
        endsWithBlock = state == State.PAYLOAD && payloadLeft == 1;
        isEmpty = false;
        state = switch (state) {
            case TEXT -> afterText(value);
            case HEADER -> afterHeader(value);
            case PAYLOAD -> --payloadLeft > 0 ? State.PAYLOAD : State.TEXT;
            case BINARY -> State.BINARY;
        };
    }

    /** Returns whether the reply consists of text and whole blocks, so that a binary byte is unlikely to come next. */
    public boolean isPlain() {
        return state == State.TEXT;
    }

    /** Returns whether the reply is {@linkplain #isPlain plain}, and ends in a terminator or a whole block. */
    public boolean isComplete() {
        return isPlain() && (endsInTerminator || endsWithBlock);
    }

    /** Returns whether the last byte completed a block. */
    public boolean endsWithBlock() {
        return endsWithBlock;
    }

    /**
     * Returns whether a block is still incomplete. Text that only resembles a header, such as {@code Unit #3478}, does
     * not count.
     */
    public boolean awaitsPayload() {
        return state == State.PAYLOAD && !(allText && (endsInLf || isHeaderInText));
    }

    public boolean endsInLf() {
        return endsInLf;
    }

    private State afterText(int value) {
        if (text.length() >= 2 * BlockScanner.LOOK_BACK) {
            text.delete(0, text.length() - BlockScanner.LOOK_BACK);
        }
        if (value == '#') {
            isHeaderInText = HeaderPosition.of('#', lookBack(), false, false)
                    .filter(HeaderPosition::isInText)
                    .isPresent();
            header.setLength(0);
            header.append('#');
            return State.HEADER;
        }
        text.append((char) value);
        return BlockScanner.isText(value) || value == ETX ? State.TEXT : State.BINARY;
    }

    private State afterHeader(int value) {
        String written = header.append((char) value).toString();
        if (BlockHeader.isIncomplete(written)) {
            return State.HEADER;
        }
        Optional<BlockHeader> parsed = BlockHeader.parse(written);
        if (parsed.isEmpty()) {
            return afterFalseHeader(value);
        }
        return switch (parsed.get().format()) {
            case DEFINITE -> {
                text.setLength(0);
                payloadLeft = parsed.get().maxLength();
                yield payloadLeft > 0 ? State.PAYLOAD : State.TEXT;
            }
            // The length of these blocks is unknown, or depends on an unknown byte order.
            case INDEFINITE, HP, TEKTRONIX -> State.BINARY;
            // These headers are just as likely to be a word or a hexadecimal number. Any binary data that follows is
            // still detected.
            case HP_INDEFINITE, TEKTRONIX_HEX -> afterFalseHeader(value);
        };
    }

    private State afterFalseHeader(int last) {
        text.append(header, 0, header.length() - 1);
        return afterText(last);
    }

    private String lookBack() {
        return text.substring(Math.max(0, text.length() - BlockScanner.LOOK_BACK));
    }

    private enum State {
        TEXT,
        HEADER,
        PAYLOAD,
        BINARY
    }
}
