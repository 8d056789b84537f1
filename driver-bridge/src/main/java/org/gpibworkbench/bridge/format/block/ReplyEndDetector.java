package org.gpibworkbench.bridge.format.block;

import java.util.Optional;

/**
 * Follows a reply byte by byte and judges whether it could be complete, for an adapter that does not show EOI reliably.
 * It knows text and definite-length blocks. Unlike {@link BlockScanner}, it holds no data back and never revises a verdict.
 */
public final class ReplyEndDetector {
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

    /** Takes the next byte of the reply. */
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

    /** Whether the reply consists of text and whole blocks, so that a binary byte is unlikely to come next. */
    public boolean isPlain() {
        return state == State.TEXT;
    }

    /** Whether the reply is plain, and ends in a terminator or a whole block. */
    public boolean isComplete() {
        return isPlain() && (endsInTerminator || endsWithBlock);
    }

    /** Whether the last byte completed a block. */
    public boolean endsWithBlock() {
        return endsWithBlock;
    }

    /** Whether a block lacks bytes. Text such as {@code Unit #3478} only looks as if it did. */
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
        return BlockScanner.isText(value) ? State.TEXT : State.BINARY;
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
            // Their length is unknown, or depends on a byte order that is unknown.
            case INDEFINITE, HP, TEKTRONIX -> State.BINARY;
            // These are as likely to be a word or a hexadecimal number. Binary data after them shows itself.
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
