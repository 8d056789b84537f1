package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Takes apart the reply to a read: on a /100 a first status, and then data, an end fragment and a final status. Only
 * its position tells a status from data.
 */
final class EnetReadReply {
    /** How long a box may pause before it is taken to have finished. */
    private static final Duration QUIET = Duration.ofMillis(500);

    private static final Duration QUIET_AFTER_ERROR = Duration.ofMillis(1500);

    /** For a box that ignores the count that it was given. */
    private static final int MOST_DATA = 64 << 20;

    private final EnetChannel channel;
    private final Consumer<Bytes> data;
    private final Deadline boxTimesOut;

    /** For a request that has just been sent, on a handle with this timeout. */
    EnetReadReply(EnetChannel channel, Duration timeout, Consumer<Bytes> data) {
        this.channel = channel;
        this.data = data;
        boxTimesOut = Deadline.after(timeout);
    }

    /** Passes the data on, and returns the status that says how the read ended. */
    EnetReply receive(boolean hasFirstStatus) throws IOException {
        if (hasFirstStatus) {
            EnetReply first = channel.reply(channel.header());
            if (first.failed()) {
                skipAfterword();
                return first;
            }
        }
        EnetChannel.Header header = channel.header();
        if (header.length() == EnetReply.LENGTH) {
            Bytes payload = channel.take(EnetReply.LENGTH);
            EnetReply reply = EnetReply.decode(payload);
            if (endsEmptyRead(reply)) {
                return reply;
            }
            data.accept(payload);
            header = channel.header();
        }
        for (int total = 0; !header.endsData(); header = channel.header()) {
            total += header.length();
            if (total > MOST_DATA) {
                throw new ProtocolException("one read brought more than " + (MOST_DATA >> 20) + " MB");
            }
            channel.pass(header.length(), data);
        }
        return channel.reply(channel.header());
    }

    /**
     * A read that brings nothing may go straight to its final status. Twelve bytes of data can look just the same, but
     * more follows them, at the handle's timeout if not before.
     */
    private boolean endsEmptyRead(EnetReply candidate) throws IOException {
        return candidate.status().has(StatusBit.CMPL)
                && candidate.count() == 0
                && !channel.speaksWithin(boxTimesOut.remaining().plus(QUIET));
    }

    /** Whether an end fragment and a second status follow an error in the first is not known. */
    private void skipAfterword() throws IOException {
        while (channel.speaksWithin(QUIET_AFTER_ERROR)) {
            EnetChannel.Header header = channel.header();
            if (!header.endsData()) {
                channel.reply(header);
                return;
            }
        }
    }
}
