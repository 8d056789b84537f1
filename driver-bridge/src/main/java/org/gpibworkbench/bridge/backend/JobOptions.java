package org.gpibworkbench.bridge.backend;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The terms of one job.
 *
 * @param process the process that it is for, which another's {@code iblck} keeps out; or {@link #TIDYING}
 * @param timeout that of its transfers
 * @param turn when to stop waiting for the bus, if ever
 */
public record JobOptions(long process, Timeout timeout, Optional<Deadline> turn, Cancellation cancellation) {
    /** In place of a process, for a job that only closes descriptors. No lock keeps that out, or they would leak. */
    public static final long TIDYING = -1;

    /** Connecting gets the job's timeout, but no less than 1 s and no more than 10. */
    Deadline connecting() {
        Timeout patience = timeout == Timeout.NONE || timeout.code() > Timeout.T10S.code()
                ? Timeout.T10S
                : timeout.code() < Timeout.T1S.code() ? Timeout.T1S : timeout;
        return new Deadline(patience, cancellation);
    }
}
