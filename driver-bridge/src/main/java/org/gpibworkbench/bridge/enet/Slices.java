package org.gpibworkbench.bridge.enet;

import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;

/** A request cannot be aborted, only left to time out. So the box gets short timeouts, however long the caller's is. */
final class Slices {
    static final Timeout LONGEST = Timeout.T1S;

    /** The most that one request moves. The box's own limit is not known. */
    static final int MOST_BYTES = 32 << 10;

    private static final List<Timeout> STEPS =
            List.of(Timeout.T10MS, Timeout.T30MS, Timeout.T100MS, Timeout.T300MS, Timeout.T1S, Timeout.T3S);

    private Slices() {}

    /** The timeout for a request that can be taken up again where it stopped. */
    static Timeout next(Deadline deadline) {
        return covering(deadline.atMost(lengthOf(LONGEST)));
    }

    /** The timeout for a request that must not be repeated: enough for the deadline, up to 3 s. */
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
