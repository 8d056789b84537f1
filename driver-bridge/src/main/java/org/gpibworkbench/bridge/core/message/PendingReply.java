package org.gpibworkbench.bridge.core.message;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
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
 * @param stream present if the oldest reply is a picture that a screen capture has left unread, which EOI does not
 *     end. With a count of 0, the picture seemed to have ended
 */
record PendingReply(
        boolean ieee4882, int count, boolean begun, int query, boolean scpi, long since, Optional<StreamKind> stream) {
    /** The length of the stored form, in which all zeros mean {@link #NONE}. */
    static final int BYTES = 16;

    static final PendingReply NONE = new PendingReply(false, 0, false, 0, false, 0, Optional.empty());

    private static final int MAX_COUNT = 100;

    static PendingReply decode(byte[] stored) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        Optional<StreamKind> stream = stored[2] == 0
                ? Optional.empty()
                : Stream.of(StreamKind.values())
                        .filter(kind -> codeOf(kind) == stored[2])
                        .findFirst();
        return new PendingReply(
                in.get() != 0, in.get(), in.get() != 0, in.getInt(), in.get() != 0, in.getLong(), stream);
    }

    /** Returns the record of an unread picture. Even an IEEE 488.2 instrument may go on sending one after a new message. */
    static PendingReply ofStream(StreamKind kind) {
        return new PendingReply(false, 1, true, 0, false, System.currentTimeMillis(), Optional.of(kind));
    }

    /** Returns the record of a picture that ended at a silence, which may have been only a pause. */
    static PendingReply ofSilentStream(StreamKind kind) {
        return new PendingReply(false, 0, true, 0, false, System.currentTimeMillis(), Optional.of(kind));
    }

    byte[] encode() {
        return ByteBuffer.allocate(BYTES)
                .put(flag(ieee4882))
                .put((byte) count)
                .put(stream.map(PendingReply::codeOf).orElse(flag(begun)))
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

    /** Adds the reply to a query that is about to be sent. A picture that seemed to have ended is forgotten. */
    PendingReply afterQuery(Bytes message) {
        return new PendingReply(
                ieee4882,
                Math.min(count + 1, MAX_COUNT),
                begun && exists(),
                MessageSyntax.fingerprint(message),
                MessageSyntax.isScpiQuery(message),
                System.currentTimeMillis(),
                exists() ? stream : Optional.empty());
    }

    /** Notes a read that stopped before the end of its reply, or before the reply began. */
    PendingReply afterUnfinishedRead(boolean gotBytes) {
        return new PendingReply(
                ieee4882, Math.max(count, 1), begun || gotBytes, query, scpi, System.currentTimeMillis(), stream);
    }

    /** Removes a reply that has been read to its end. A picture stays, since the read may have taken only one record. */
    PendingReply afterReply() {
        if (count > 1) {
            return new PendingReply(ieee4882, count - 1, stream.isPresent(), query, scpi, since, stream);
        }
        return stream.isPresent() ? this : settled();
    }

    /** Returns a copy that expects no replies, and keeps only whether the instrument follows IEEE 488.2. */
    PendingReply settled() {
        return NONE.withIeee4882(ieee4882);
    }

    PendingReply withIeee4882(boolean known) {
        return known == ieee4882 ? this : new PendingReply(known, count, begun, query, scpi, since, stream);
    }

    /** A stream is stored in the byte of {@link #begun}, so version 0.1 takes it for a reply that has begun. */
    private static byte codeOf(StreamKind kind) {
        return switch (kind) {
            case PLOT -> 2;
            case GUARDED_PLOT -> 3;
            case RASTER -> 4;
            case GUARDED_ROWS -> 5;
        };
    }

    private static byte flag(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
