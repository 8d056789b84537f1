package org.gpibworkbench.bridge.endurance;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.testing.Waiting;

/** What this process holds, the emulators' share included. */
record Footprint(int threads, long descriptors, long children, long heapKilobytes) {
    /** Pools keep a few idle threads, and classes that are loaded late bring their constants. */
    private static final Footprint SLACK = new Footprint(4, 4, 0, 2048);

    static Footprint now() {
        long descriptors =
                ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getOpenFileDescriptorCount();
        ManagementFactory.getMemoryMXBean().gc();
        return new Footprint(
                ManagementFactory.getThreadMXBean().getThreadCount(),
                descriptors,
                ProcessHandle.current().children().count(),
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024);
    }

    /** The present footprint, once what is on its way out has had time to go. */
    Footprint later() {
        Deadline patience = Waiting.ample();
        Footprint later = now();
        while (later.exceeds(this) && !patience.isOver()) {
            patience.pause(Duration.ofMillis(500));
            later = now();
        }
        return later;
    }

    boolean exceeds(Footprint earlier) {
        return threads > earlier.threads + SLACK.threads
                || descriptors > earlier.descriptors + SLACK.descriptors
                || children > earlier.children + SLACK.children
                || heapKilobytes > earlier.heapKilobytes + SLACK.heapKilobytes;
    }

    @Override
    public String toString() {
        return "%d threads, %d descriptors, %d child processes, %d kB of heap"
                .formatted(threads, descriptors, children, heapKilobytes);
    }
}
