package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A deadline and a little more, to wait for an answer that the adapter owes. Walking away from that answer would
 * leave it to be taken for the next one, so the only alternative is to drop the connection.
 */
final class GracePeriod {
    static final Duration GRACE = Duration.ofSeconds(1);

    private final Deadline deadline;
    private @Nullable Deadline grace;

    GracePeriod(Deadline deadline) {
        this.deadline = deadline;
    }

    /** The deadline, or once that is over the grace, which cannot be cancelled. */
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
