package org.gpibworkbench.bridge.backend.enet;

import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.ReadSlices;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Chooses the timeouts that the box is given. A request cannot be aborted and has to time out, so they are at most 10
 * s, and usually 1 s.
 */
final class EnetTimeouts {
    static final Timeout BOARD_TIMEOUT = Timeout.T1S;

    /** The maximum number of bytes that one request transfers. The box's own limit is not known. */
    static final int MAX_TRANSFER_BYTES = 32 << 10;

    private static final List<Timeout> STEPS =
            List.of(Timeout.T10MS, Timeout.T30MS, Timeout.T100MS, Timeout.T300MS, Timeout.T1S, Timeout.T3S);

    private static final Duration MAX_READ = Duration.ofSeconds(10);
    /** The box takes only the NI-488.2 timeout steps, so the last request may end this long after the deadline. */
    private static final Duration MAX_OVERRUN = Duration.ofMillis(700);

    private EnetTimeouts() {}

    /**
     * Returns the timeout for a request that can be resumed where it stopped. It equals that of a read's first
     * request, so that a query does not have to change it.
     */
    static Timeout next(Deadline deadline) {
        return next(forRead(deadline));
    }

    static ReadSlices forRead(Deadline deadline) {
        return new ReadSlices(deadline, MAX_READ);
    }

    static Timeout next(ReadSlices slices) {
        Timeout step = slices.nextStep(MAX_OVERRUN);
        return step.code() < Timeout.T10MS.code() ? Timeout.T10MS : step;
    }

    /** Returns the timeout for a request that must not be repeated. It covers the deadline, up to 3 s. */
    static Timeout covering(Deadline deadline) {
        Duration remaining = deadline.remaining();
        return STEPS.stream()
                .filter(step -> lengthOf(step).compareTo(remaining) >= 0)
                .findFirst()
                .orElse(Timeout.T3S);
    }

    static Duration lengthOf(Timeout slice) {
        return slice.duration().orElseThrow();
    }
}
