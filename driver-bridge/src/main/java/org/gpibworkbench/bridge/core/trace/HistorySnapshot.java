package org.gpibworkbench.bridge.core.trace;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** The calls that a {@link CallHistory} had at one moment, oldest first. Each is unpacked whenever it is asked for. */
public final class HistorySnapshot extends AbstractList<TracedCall> implements RandomAccess {
    private final List<PackedCalls> slabs;
    private final long[] firsts;
    private final long dropped;
    private final int size;
    private final List<InterfaceName> interfaces;

    HistorySnapshot(List<PackedCalls> slabs, long dropped, int size, List<InterfaceName> interfaces) {
        this.slabs = slabs;
        this.firsts = slabs.stream().mapToLong(PackedCalls::first).toArray();
        this.dropped = dropped;
        this.size = size;
        this.interfaces = interfaces;
    }

    @Override
    public TracedCall get(int index) {
        return CallPacker.read(at(index));
    }

    @Override
    public int size() {
        return size;
    }

    /** How many calls came before the first of these, and are gone. */
    public long dropped() {
        return dropped;
    }

    /** How many calls the history had been given. */
    public long total() {
        return dropped + size;
    }

    /** The interfaces that any of those went to, in order. */
    public List<InterfaceName> interfaces() {
        return interfaces;
    }

    boolean failed(int index) {
        return CallPacker.status(at(index)).has(StatusBit.ERR);
    }

    private ByteBuffer at(int index) {
        long position = dropped + Objects.checkIndex(index, size);
        int found = Arrays.binarySearch(firsts, position);
        return slabs.get(found >= 0 ? found : -found - 2).at(position);
    }
}
