package org.gpibworkbench.bridge.core.lock;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * How one job is to be run.
 *
 * @param process the process that the job is for, or {@link #CLEANUP}. Another process's {@code iblck} excludes the job
 * @param timeout the timeout of its transfers, which also sets the time allowed for connecting
 * @param queueDeadline when to stop waiting for the bus. Without one, the job waits for as long as the queue moves
 */
public record JobOptions(
        Kind kind, long process, Timeout timeout, Optional<Deadline> queueDeadline, Cancellation cancellation) {
    /** The process of a job that only cleans up. No lock keeps such a job out, or descriptors would leak. */
    public static final long CLEANUP = -1;

    /** Creates the options of a job for this process, with no queue deadline. */
    public JobOptions(Kind kind, Timeout timeout, Cancellation cancellation) {
        this(kind, Caller.current().process(), timeout, Optional.empty(), cancellation);
    }

    public JobOptions withCancellation(Cancellation other) {
        return new JobOptions(kind, process, timeout, queueDeadline, other);
    }

    /** Starts the clock for connecting, which gets the job's timeout, but at least 1 s and at most 10 s. */
    public Deadline connectDeadline() {
        Timeout allowed = timeout == Timeout.NONE || timeout.code() > Timeout.T10S.code()
                ? Timeout.T10S
                : timeout.code() < Timeout.T1S.code() ? Timeout.T1S : timeout;
        return new Deadline(allowed, cancellation);
    }

    /** What a job does, which decides where it is traced and what is still known about the board afterwards. */
    public enum Kind {
        /** The workbench talks to instruments, and changes nothing about the board. */
        INSTRUMENT,
        /** The workbench acts on the board or on the whole bus. */
        BOARD,
        /** A program or another workbench makes calls of its own choice, which are traced where they come in. */
        CLIENT
    }
}
