package org.gpibworkbench.bridge.core.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The latest calls of a capture. When it is full, by count or by memory, the oldest go. Any thread may use it. */
public final class CallHistory {
    private static final long MEMORY = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4);

    private final long memory;
    private final Deque<PackedCalls> slabs = new ArrayDeque<>();
    private final Set<InterfaceName> interfaces = new TreeSet<>();
    private int depth = Integer.MAX_VALUE;
    private long bytes;
    private long dropped;
    private long added;

    /** Keeps as many calls as fit in 256 MB, or in a quarter of the heap if that is less. */
    public CallHistory() {
        this(MEMORY);
    }

    CallHistory(long memory) {
        this.memory = memory;
    }

    /** Keeps no more calls than this, from the next one on. */
    public synchronized void limitTo(int calls) {
        depth = calls;
    }

    public synchronized void add(TracedCall call) {
        int room = CallPacker.maxSize(call);
        if (slabs.isEmpty() || !slabs.getLast().has(room)) {
            slabs.add(new PackedCalls(added, room));
            bytes += slabs.getLast().bytes();
        }
        slabs.getLast().add(call);
        call.place().bus().ifPresent(interfaces::add);
        added++;
        dropped = Math.max(dropped, added - depth);
        while (slabs.size() > 1 && (bytes > memory || slabs.getFirst().end() <= dropped)) {
            PackedCalls oldest = slabs.removeFirst();
            bytes -= oldest.bytes();
            dropped = Math.max(dropped, oldest.end());
        }
    }

    /** The calls that it has now. They are not copied. */
    public synchronized HistorySnapshot snapshot() {
        return new HistorySnapshot(List.copyOf(slabs), dropped, (int) (added - dropped), List.copyOf(interfaces));
    }
}
