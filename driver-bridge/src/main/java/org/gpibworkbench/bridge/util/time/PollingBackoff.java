package org.gpibworkbench.bridge.util.time;

import java.time.Duration;

/** Spaces out the looks of a wait: closely at first, since most events come soon, and then sparingly. */
public final class PollingBackoff {
    private static final Duration LONGEST = Duration.ofMillis(20);

    private final Deadline deadline;
    private Duration pause = Duration.ofMillis(1);

    public PollingBackoff(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Pauses, and tells whether to look again. One look comes after the last pause, so nothing in time is missed. */
    public boolean again() {
        if (deadline.isOver()) {
            return false;
        }
        deadline.pause(pause);
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
        return !deadline.isCancelled();
    }
}
