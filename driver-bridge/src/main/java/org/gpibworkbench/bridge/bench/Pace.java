package org.gpibworkbench.bridge.bench;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.support.Deadline;

/** Spaces out the looks of a wait: closely at first, since most events come soon, and then sparingly. */
final class Pace {
    private static final Duration LONGEST = Duration.ofMillis(20);

    private final Deadline deadline;
    private Duration pause = Duration.ofMillis(1);

    Pace(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Pauses, and tells whether to look again. One look comes after the last pause, so nothing in time is missed. */
    boolean again() {
        if (deadline.isOver()) {
            return false;
        }
        deadline.pause(pause);
        Duration doubled = pause.multipliedBy(2);
        pause = doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
        return !deadline.isCancelled();
    }
}
