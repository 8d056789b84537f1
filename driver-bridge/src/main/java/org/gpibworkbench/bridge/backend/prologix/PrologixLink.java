package org.gpibworkbench.bridge.backend.prologix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** The link to an adapter. After one failure it is closed, and every use of it fails in the same words. */
final class PrologixLink implements AutoCloseable {
    private static final int MAX_QUOTE_LENGTH = 60;

    private final ByteLink link;
    private final PrologixTransport medium;
    private final ByteBuffer buffer = ByteBuffer.allocate(16 << 10);
    private @Nullable String failure;

    PrologixLink(ByteLink link, PrologixTransport medium) {
        this.link = link;
        this.medium = medium;
    }

    PrologixTransport medium() {
        return medium;
    }

    /** Cannot be cancelled, since half a line would spoil the next. So little is ever under way that it does not wait. */
    void send(Bytes bytes) throws AdapterException {
        requireIntact();
        try {
            link.write(ByteBuffer.wrap(bytes.toArray()), Deadline.after(GracePeriod.GRACE));
        } catch (IOException e) {
            throw lose(medium.loss());
        }
    }

    /** What has arrived, which is nothing only if the deadline is over. */
    Bytes receive(Deadline deadline) throws AdapterException {
        requireIntact();
        try {
            int count = link.read(buffer.clear(), deadline);
            return Bytes.wrap(Arrays.copyOf(buffer.array(), count));
        } catch (IOException e) {
            throw lose(medium.loss());
        }
    }

    boolean isOpen() {
        return failure == null && link.isOpen();
    }

    void requireIntact() throws AdapterException {
        if (failure != null) {
            throw AdapterException.lost(failure, Bytes.EMPTY);
        }
    }

    /** Gives the connection up, and returns the failure to throw. */
    AdapterException lose(String why) {
        close(why);
        return AdapterException.lost(why, Bytes.EMPTY);
    }

    AdapterException loseToSilence() {
        return lose("The adapter stopped answering. It may be off or unplugged, or held up by an instrument that takes"
                + " no more data.");
    }

    AdapterException loseToNonsense(String received) {
        return lose("The adapter sent " + quote(received) + ", which is no answer to what it was asked. It may have"
                + " restarted, or another program may be using it.");
    }

    /** The start of something received, made safe to show. */
    static String quote(String received) {
        boolean fits = received.length() <= MAX_QUOTE_LENGTH;
        return "\"" + Bytes.latin1(fits ? received : received.substring(0, MAX_QUOTE_LENGTH) + "...") + "\"";
    }

    void close(String why) {
        if (failure == null) {
            failure = why;
            link.close();
        }
    }

    @Override
    public void close() {
        close("The connection has been closed.");
    }
}
