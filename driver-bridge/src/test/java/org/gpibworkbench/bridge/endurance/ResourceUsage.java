package org.gpibworkbench.bridge.endurance;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.util.stream.LongStream;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The resources that this process uses, including those of the emulators. */
record ResourceUsage(int threads, long descriptors, long children, long heapKilobytes) {
    /** Pools keep a few idle threads, and classes that are loaded late bring their constants. */
    private static final ResourceUsage TOLERANCE = new ResourceUsage(4, 4, 0, 1024);

    /** The serial collector leaves some garbage in place, except in one collection out of this many. */
    private static final int COLLECTIONS = 4;

    static ResourceUsage now() {
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return new ResourceUsage(
                ManagementFactory.getThreadMXBean().getThreadCount(),
                system.getOpenFileDescriptorCount(),
                ProcessHandle.current().children().count(),
                LongStream.generate(ResourceUsage::collectedHeap)
                                .limit(COLLECTIONS)
                                .min()
                                .orElseThrow()
                        / 1024);
    }

    /** Measures the usage again, allowing time for resources that are being released. */
    ResourceUsage later() {
        Deadline deadline = Waiting.ample();
        ResourceUsage later = now();
        while (later.exceeds(this) && !deadline.isOver()) {
            deadline.pause(Duration.ofMillis(500));
            later = now();
        }
        return later;
    }

    boolean exceeds(ResourceUsage earlier) {
        return threads > earlier.threads + TOLERANCE.threads
                || descriptors > earlier.descriptors + TOLERANCE.descriptors
                || children > earlier.children + TOLERANCE.children
                || heapKilobytes > earlier.heapKilobytes + TOLERANCE.heapKilobytes;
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
