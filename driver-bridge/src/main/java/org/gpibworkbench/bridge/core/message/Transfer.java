package org.gpibworkbench.bridge.core.message;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * One write or one read, whether or not it succeeded.
 *
 * @param data the message, or every byte that arrived; empty for a reply that was streamed
 * @param count how many bytes crossed the bus
 * @param status the status word of the last call
 * @param stillSending whether a read timed out although the instrument had not stopped sending
 * @param statusByte the instrument's answer, if this is a serial poll that succeeded
 */
public record Transfer(
        Direction direction,
        Instant start,
        Duration duration,
        Bytes data,
        long count,
        Status status,
        Ending ending,
        Optional<Problem> problem,
        boolean stillSending,
        Optional<StatusByte> statusByte) {
    public Transfer(
            Direction direction,
            Instant start,
            Duration duration,
            Bytes data,
            long count,
            Status status,
            Ending ending,
            Optional<Problem> problem) {
        this(direction, start, duration, data, count, status, ending, problem, false, Optional.empty());
    }

    /** Creates a transcript entry that is only words, and stands for no call on the bus. */
    public static Transfer remark(String words) {
        return new Transfer(
                Direction.NOTE,
                Instant.now(),
                Duration.ZERO,
                Bytes.latin1(words),
                0,
                Status.of(StatusBit.CMPL),
                Ending.DONE,
                Optional.empty());
    }

    /** Returns the EOS byte that ended this read, or {@link Eos#OFF} if something else ended it. */
    public Eos endingEos() {
        return ending == Ending.EOS && !data.isEmpty() ? Eos.endingReadsAt(data.at(data.length() - 1)) : Eos.OFF;
    }

    /**
     * Returns whether the instrument may have more of this reply to send. A reply that timed out after a terminator
     * counts as finished, because it lacks only EOI.
     */
    boolean isUnfinished() {
        if (ending == Ending.COUNT) {
            return !status.has(StatusBit.END);
        } else if (ending != Ending.TIMEOUT || data.isEmpty() || data.at(data.length() - 1) >= ' ') {
            return problem.isPresent();
        }
        return ReplyContent.of(data).missing() > 0
                || !ReplyContent.of(data.slice(0, data.length() - 1)).isText();
    }

    /** Returns whether this read timed out after two or more lines, in which case more lines may follow. */
    boolean timedOutAfterLines() {
        return ending == Ending.TIMEOUT
                && data.toLatin1().lines().skip(1).findAny().isPresent();
    }

    /** Joins this read and the one that continued it. The result has the ending of the second read. */
    Transfer followedBy(Transfer rest) {
        return new Transfer(
                direction,
                start,
                duration.plus(rest.duration),
                data.concat(rest.data),
                count + rest.count,
                rest.status,
                rest.ending,
                rest.problem);
    }

    /** Adds the bytes that came just after this read timed out. */
    Transfer stillArriving(Transfer more) {
        Transfer both = followedBy(more);
        return new Transfer(
                direction,
                start,
                both.duration,
                both.data,
                both.count,
                status,
                ending,
                problem,
                true,
                Optional.empty());
    }

    Transfer failedWith(Problem cause) {
        return new Transfer(direction, start, duration, data, count, status, Ending.FAILED, Optional.of(cause));
    }

    Transfer asLate() {
        return new Transfer(direction, start, duration, data, count, status, Ending.LATE, Optional.empty());
    }

    public enum Direction {
        WRITE("Write"),
        READ("Read"),
        /** A {@link DeviceCommand}, whose data says in words what was done. */
        CONTROL("Control"),
        /** A {@linkplain #remark remark}, whose duration, status and ending mean nothing. */
        NOTE("Note");

        private final String label;

        Direction(String label) {
            this.label = label;
        }

        /** Returns whether the data is a message or a reply, and not a description in words. */
        public boolean carriesBytes() {
            return this == WRITE || this == READ;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** Why a transfer ended. A read whose last byte is the EOS byte counts as EOS, with or without EOI. */
    public enum Ending {
        EOI("EOI"),
        EOS("EOS"),
        COUNT("Count"),
        /** A block was complete, and nothing followed it. */
        BLOCK("Block"),
        /** The instrument stopped sending, and its settings say that a gap ends a reply. */
        SILENCE("Silence"),
        /** The reply belongs to an earlier query, which had been abandoned. */
        LATE("Late"),
        DONE("Done"),
        TIMEOUT("Timeout"),
        CANCELLED("Cancelled"),
        FAILED("Failed");

        private final String label;

        Ending(String label) {
            this.label = label;
        }

        public static Ending ofFailure(Result result) {
            if (result.status().has(StatusBit.TIMO)) {
                return TIMEOUT;
            }
            return result.wasCancelled() ? CANCELLED : FAILED;
        }

        @Override
        public String toString() {
            return label;
        }
    }
}
