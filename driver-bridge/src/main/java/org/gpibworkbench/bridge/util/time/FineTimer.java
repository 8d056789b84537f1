package org.gpibworkbench.bridge.util.time;

import java.util.concurrent.atomic.AtomicBoolean;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.Threads;

/**
 * Makes pauses of a few milliseconds possible on Windows, where they otherwise last a whole tick of 15.6 ms. Java asks
 * the system for 1 ms ticks for as long as any thread sleeps for a time that is no multiple of 10 ms.
 */
public final class FineTimer {
    private static final AtomicBoolean REQUESTED = new AtomicBoolean();

    private FineTimer() {}

    /** Requests the 1 ms timer resolution, which stays in effect until the process ends. */
    public static void request() {
        if (OperatingSystem.WINDOWS.isCurrent() && !REQUESTED.getAndSet(true)) {
            Threads.start("fine timer", FineTimer::sleep);
        }
    }

    private static void sleep() {
        try {
            Thread.sleep(Long.MAX_VALUE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
