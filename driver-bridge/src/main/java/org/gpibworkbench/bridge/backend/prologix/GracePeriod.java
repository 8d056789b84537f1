package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Extends a deadline a little in order to wait for a response that is still due from the adapter. An abandoned response
 * would be mistaken for the next one, so the only alternative is to close the connection.
 */
final class GracePeriod {
    static final Duration GRACE = Duration.ofSeconds(1);

    private final Deadline deadline;
    private @Nullable Deadline grace;

    GracePeriod(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Returns the deadline or, once that is over, the grace period, which cannot be cancelled. */
    Deadline current() {
        if (grace == null && deadline.isOver()) {
            grace = Deadline.after(GRACE);
        }
        return grace == null ? deadline : grace;
    }

    boolean isOver() {
        return deadline.isOver() && current().isOver();
    }
}
