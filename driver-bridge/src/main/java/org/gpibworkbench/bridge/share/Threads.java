package org.gpibworkbench.bridge.share;

import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.gpib.support.Deadline;

/** The gateway's threads, none of which keeps the program alive. */
final class Threads {
    private Threads() {}

    static Thread create(String job, Runnable work) {
        var thread = new Thread(work, "VXI-11 " + job);
        thread.setDaemon(true);
        return thread;
    }

    static Thread start(String job, Runnable work) {
        Thread thread = create(job, work);
        thread.start();
        return thread;
    }

    static void join(Thread thread, Deadline deadline) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline.remaining().toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
