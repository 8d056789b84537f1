package org.gpibworkbench.bridge.core.message;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * What is remembered about one instrument's unread replies.
 *
 * @param ieee4882 whether the instrument is known to follow IEEE 488.2, and so discards an unread reply by itself
 * @param count how many replies it may still send
 * @param begun whether the oldest of them was read in part, so that the rest is available at once
 * @param query the hash code of the last query, by which a repetition is recognised
 * @param scpi whether that query had the syntax of SCPI or of an IEEE 488.2 common command
 * @param since when that query was sent or its read was abandoned, in milliseconds since the epoch
 */
record PendingReply(boolean ieee4882, int count, boolean begun, int query, boolean scpi, long since) {
    /** The length of the stored form, in which all zeros mean {@link #NONE}. */
    static final int BYTES = 16;

    static final PendingReply NONE = new PendingReply(false, 0, false, 0, false, 0);

    private static final int MAX_COUNT = 100;

    static PendingReply decode(byte[] stored) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        return new PendingReply(in.get() != 0, in.get(), in.get() != 0, in.getInt(), in.get() != 0, in.getLong());
    }

    byte[] encode() {
        return ByteBuffer.allocate(BYTES)
                .put(flag(ieee4882))
                .put((byte) count)
                .put(flag(begun))
                .putInt(query)
                .put(flag(scpi))
                .putLong(since)
                .array();
    }

    boolean exists() {
        return count > 0;
    }

    Duration age() {
        return Duration.ofMillis(Math.max(0, System.currentTimeMillis() - since));
    }

    /** Adds the reply to a query that is about to be sent. */
    PendingReply afterQuery(Bytes message) {
        return new PendingReply(
                ieee4882,
                Math.min(count + 1, MAX_COUNT),
                begun,
                MessageSyntax.fingerprint(message),
                MessageSyntax.isScpiQuery(message),
                System.currentTimeMillis());
    }

    /** Notes a read that stopped before the end of its reply, or before the reply began. */
    PendingReply afterUnfinishedRead(boolean gotBytes) {
        return new PendingReply(
                ieee4882, Math.max(count, 1), begun || gotBytes, query, scpi, System.currentTimeMillis());
    }

    /** Removes the oldest reply, which has been read to its end. */
    PendingReply afterReply() {
        return count > 1 ? new PendingReply(ieee4882, count - 1, false, query, scpi, since) : settled();
    }

    /** Returns a copy that expects no replies, and keeps only whether the instrument follows IEEE 488.2. */
    PendingReply settled() {
        return NONE.withIeee4882(ieee4882);
    }

    PendingReply withIeee4882(boolean known) {
        return new PendingReply(known, count, begun, query, scpi, since);
    }

    private static byte flag(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
