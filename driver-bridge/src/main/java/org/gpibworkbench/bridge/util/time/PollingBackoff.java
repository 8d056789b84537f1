package org.gpibworkbench.bridge.util.time;

import java.time.Duration;

/**
 * Spaces out the polls of a wait. The interval starts short, because most events come soon, and doubles up to a limit.
 */
public final class PollingBackoff {
    private static final Duration MAX_INTERVAL = Duration.ofMillis(20);

    private final Deadline deadline;
    private Duration pause = Duration.ofMillis(1);

    public PollingBackoff(Deadline deadline) {
        this.deadline = deadline;
    }

    /**
     * Pauses, and returns whether to poll again. One poll follows the last pause, so an event before the deadline is
     * never missed.
     */
    public boolean again() {
        if (deadline.isOver()) {
            return false;
        }
        deadline.pause(pause);
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(MAX_INTERVAL) < 0 ? doubled : MAX_INTERVAL;
        return !deadline.isCancelled();
    }
}
