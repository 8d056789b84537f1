package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Parses the reply to a read, which consists of an initial status (on a /100 only), data, an end fragment and a final
 * status. Only its position distinguishes a status from data.
 */
final class EnetReadReply {
    /** How long a box may pause before its reply is considered complete. */
    private static final Duration IDLE_TIME = Duration.ofMillis(500);

    private static final Duration IDLE_TIME_AFTER_ERROR = Duration.ofMillis(1500);

    /** The limit on one read's data, in case a box ignores the count that it was given. */
    private static final int MAX_DATA_BYTES = 64 << 20;

    private final EnetChannel channel;
    private final Consumer<Bytes> data;
    private final Deadline boxTimesOut;

    /** Creates a parser for the reply to a request that has just been sent on a handle with this timeout. */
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
                skipTrailer();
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
            if (total > MAX_DATA_BYTES) {
                throw new ProtocolException("one read returned more than " + (MAX_DATA_BYTES >> 20) + " MB");
            }
            channel.pass(header.length(), data);
        }
        return channel.reply(channel.header());
    }

    /**
     * Returns whether these twelve bytes are the final status of a read that had no data, which the box may send with
     * no end fragment. Twelve bytes of data can look the same, but more follows them, at the latest when the handle
     * times out.
     */
    private boolean endsEmptyRead(EnetReply candidate) throws IOException {
        return candidate.status().has(StatusBit.CMPL)
                && candidate.count() == 0
                && !channel.hasInputWithin(boxTimesOut.remaining().plus(IDLE_TIME));
    }

    /**
     * Skips the end fragment and second status that may follow an error in the first status. Whether a box sends them
     * is not known.
     */
    private void skipTrailer() throws IOException {
        while (channel.hasInputWithin(IDLE_TIME_AFTER_ERROR)) {
            EnetChannel.Header header = channel.header();
            if (!header.endsData()) {
                channel.reply(header);
                return;
            }
        }
    }
}
