package org.gpibworkbench.bridge.core.trace;

import java.nio.ByteBuffer;

/**
 * Some consecutive calls, {@linkplain CallPacker packed} from the front of an array, with their offsets from its back.
 * What has been written never changes, so a snapshot reads it with no lock while more is added.
 */
final class PackedCalls {
    private static final int SIZE = 256 << 10;

    private final long first;
    private final ByteBuffer space;
    private int count;

    /** Its first call has this position in the history, and needs this much room. */
    PackedCalls(long first, int room) {
        this.first = first;
        this.space = ByteBuffer.allocate(Math.max(SIZE, room + Integer.BYTES));
    }

    long first() {
        return first;
    }

    long end() {
        return first + count;
    }

    int bytes() {
        return space.capacity();
    }

    boolean has(int room) {
        return space.position() + room <= slot(count);
    }

    void add(TracedCall call) {
        space.putInt(slot(count++), space.position());
        CallPacker.write(call, space);
    }

    /** The bytes of the call at a position in the history. */
    ByteBuffer at(long position) {
        ByteBuffer view = ByteBuffer.wrap(space.array());
        return view.position(view.getInt(slot((int) (position - first))));
    }

    private int slot(int index) {
        return space.capacity() - Integer.BYTES * (index + 1);
    }
}
