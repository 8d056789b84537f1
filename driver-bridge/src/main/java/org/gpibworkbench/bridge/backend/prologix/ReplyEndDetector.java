package org.gpibworkbench.bridge.backend.prologix;

/**
 * Follows a reply byte by byte, to judge whether it could be complete. It knows text and definite-length blocks, which
 * are {@code #}, one digit that counts the digits of the length, the length, and that many bytes of any value.
 */
final class ReplyEndDetector {
    private State state = State.TEXT;
    private int digitsLeft;
    private int payloadLeft;
    private boolean allText = true;
    private boolean endsInLf;
    private boolean endsInTerminator;
    private boolean endsWithBlock;
    private boolean isEmpty = true;

    void accept(int value) {
        allText &= isText(value);
        endsInLf = value == '\n';
        endsInTerminator = !isEmpty && (value == '\n' || value == '\r');
        endsWithBlock = state == State.PAYLOAD && payloadLeft == 1;
        isEmpty = false;
        int digit = value >= '0' && value <= '9' ? value - '0' : -1;
        state = switch (state) {
            case TEXT -> afterText(value);
            case HASH -> {
                digitsLeft = digit;
                payloadLeft = 0;
                // #0 starts a block that only EOI ends.
                yield digit < 0 ? afterText(value) : digit == 0 ? State.BINARY : State.LENGTH;
            }
            case LENGTH -> digit < 0 ? afterText(value) : afterLengthDigit(digit);
            case PAYLOAD -> --payloadLeft > 0 ? State.PAYLOAD : State.TEXT;
            case BINARY -> State.BINARY;
        };
    }

    /** Whether it is text and whole blocks, after which a marker is hardly data. */
    boolean isPlain() {
        return state != State.PAYLOAD && state != State.BINARY;
    }

    /** Whether it is plain and ends in a terminator or a whole block, after which a marker is the end. */
    boolean isComplete() {
        return isPlain() && (endsInTerminator || endsWithBlock);
    }

    boolean endsWithBlock() {
        return endsWithBlock;
    }

    /** Whether a block lacks bytes. A line of text such as {@code Unit #3478} only looks as if it did. */
    boolean awaitsPayload() {
        return state == State.PAYLOAD && !(allText && endsInLf);
    }

    boolean endsInLf() {
        return endsInLf;
    }

    private State afterLengthDigit(int digit) {
        payloadLeft = payloadLeft * 10 + digit;
        if (--digitsLeft > 0) {
            return State.LENGTH;
        }
        return payloadLeft > 0 ? State.PAYLOAD : State.TEXT;
    }

    private static State afterText(int value) {
        if (value == '#') {
            return State.HASH;
        }
        return isText(value) ? State.TEXT : State.BINARY;
    }

    private static boolean isText(int value) {
        return (value >= ' ' && value <= '~') || value == '\r' || value == '\n' || value == '\t';
    }

    private enum State {
        TEXT,
        HASH,
        LENGTH,
        PAYLOAD,
        BINARY
    }
}
