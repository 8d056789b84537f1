package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * One connection, on which requests and replies take turns. A reply is a series of fragments, each with 16 bits of
 * flags and 16 of length before its payload. Whatever breaks that order is a {@link ProtocolException}.
 */
final class EnetChannel {
    /** Far longer than any caller waits for a reply, because a late one still leaves the box in order. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final int HEADER = 4;
    private static final int PAYLOAD_FLAGS = 0;
    private static final int SIGNAL_FLAGS = 2;
    private static final int LONGEST_STATUS = 1024;

    private final ByteLink link;
    private final ByteBuffer input = ByteBuffer.allocate(16 << 10).flip();
    private Deadline replyDue = Deadline.after(Duration.ZERO);

    EnetChannel(ByteLink link) {
        this.link = link;
    }

    EnetReply call(EnetRequest request) throws IOException {
        send(request);
        return reply(header());
    }

    void send(EnetRequest request) throws IOException {
        if (speaksWithin(Duration.ZERO)) {
            throw new ProtocolException("bytes came that nothing had asked for");
        }
        replyDue = Deadline.after(PATIENCE);
        link.write(ByteBuffer.wrap(request.bytes().toArray()), replyDue);
    }

    /** Gets a last request through if it can, even when the replies are out of step. */
    void takeLeave(EnetRequest request) {
        try {
            var enough = Deadline.after(Duration.ofSeconds(1));
            while (speaksWithin(Duration.ZERO) && !enough.isOver()) {
                input.limit(0);
            }
            call(request);
        } catch (IOException gone) {
            // The connection is about to be closed, and nothing else could be tried.
        }
    }

    Header header() throws IOException {
        while (true) {
            var fields = ByteBuffer.wrap(take(HEADER).toArray());
            int flags = fields.getChar();
            int length = fields.getChar();
            if (flags == SIGNAL_FLAGS) {
                // A signal has one byte, whatever its length says, and no known meaning.
                take(1);
            } else if (flags == PAYLOAD_FLAGS || length == 0) {
                // The end of data normally has flags 1, but 4 has been reported after a timeout.
                return new Header(flags != PAYLOAD_FLAGS, length);
            } else {
                throw new ProtocolException(String.format(Locale.ROOT, "a reply began with %04X %04X", flags, length));
            }
        }
    }

    /** The status whose header this is. */
    EnetReply reply(Header header) throws IOException {
        if (header.length() < EnetReply.LENGTH || header.length() > LONGEST_STATUS) {
            throw new ProtocolException("a status was " + header.length() + " bytes long");
        }
        return EnetReply.decode(take(header.length()));
    }

    Bytes take(int length) throws IOException {
        var taken = ByteBuffer.allocate(length);
        pass(length, piece -> taken.put(piece.toArray()));
        return Bytes.wrap(taken.array());
    }

    /** Hands bytes over as they arrive, so that a failure loses none. */
    void pass(int length, Consumer<Bytes> receiver) throws IOException {
        int left = length;
        while (left > 0) {
            if (replyDue.isOver() || !speaksWithin(replyDue.remaining())) {
                throw new SocketTimeoutException("No reply");
            }
            byte[] piece = new byte[Math.min(left, input.remaining())];
            input.get(piece);
            receiver.accept(Bytes.wrap(piece));
            left -= piece.length;
        }
    }

    boolean speaksWithin(Duration allowed) throws IOException {
        if (!input.hasRemaining()) {
            try {
                link.read(input.clear(), Deadline.after(allowed));
            } finally {
                input.flip();
            }
        }
        return input.hasRemaining();
    }

    /** Whether it is open and silent, as it should be between requests. */
    boolean isIdle() {
        try {
            return !speaksWithin(Duration.ZERO);
        } catch (IOException gone) {
            return false;
        }
    }

    boolean isOpen() {
        return link.isOpen();
    }

    void close() {
        link.close();
    }

    /** The start of a fragment, which either ends a read's data or has a payload of this length. */
    record Header(boolean endsData, int length) {}
}
