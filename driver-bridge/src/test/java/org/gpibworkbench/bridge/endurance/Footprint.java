package org.gpibworkbench.bridge.endurance;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.util.stream.LongStream;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.time.Deadline;

/** What this process holds, the emulators' share included. */
record Footprint(int threads, long descriptors, long children, long heapKilobytes) {
    /** Pools keep a few idle threads, and classes that are loaded late bring their constants. */
    private static final Footprint SLACK = new Footprint(4, 4, 0, 1024);

    /** The serial collector leaves some garbage in place, except in one collection out of this many. */
    private static final int COLLECTIONS = 4;

    static Footprint now() {
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return new Footprint(
                ManagementFactory.getThreadMXBean().getThreadCount(),
                system.getOpenFileDescriptorCount(),
                ProcessHandle.current().children().count(),
                LongStream.generate(Footprint::collectedHeap)
                                .limit(COLLECTIONS)
                                .min()
                                .orElseThrow()
                        / 1024);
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

    private static long collectedHeap() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }
}
