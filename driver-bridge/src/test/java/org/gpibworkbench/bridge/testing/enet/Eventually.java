package org.gpibworkbench.bridge.testing.enet;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Waits for something that another thread brings about. */
public final class Eventually {
    private Eventually() {}

    /** Whether it comes true, given far more time than it needs on a busy machine. */
    public static boolean holds(BooleanSupplier condition) {
        return holdsWithin(Duration.ofSeconds(20), condition);
    }

    static boolean holdsWithin(Duration allowed, BooleanSupplier condition) {
        var deadline = Deadline.after(allowed);
        while (!condition.getAsBoolean() && !deadline.isOver()) {
            deadline.pause(Duration.ofMillis(2));
        }
        return condition.getAsBoolean();
    }
}
