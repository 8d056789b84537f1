package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.simulator.Chunk;
import org.gpibworkbench.bridge.simulator.Device;
import org.gpibworkbench.bridge.simulator.OutputBuffer;

/** An instrument that notes what it hears, and says its pieces with a pause before each. */
final class Scripted implements Device {
    private static final int RQS = 0x40;

    final List<Chunk> heard = new CopyOnWriteArrayList<>();
    volatile int status;

    private final Queue<Piece> script = new ArrayDeque<>();
    private final OutputBuffer output = new OutputBuffer();
    private Deadline pause = Deadline.after(Duration.ZERO);

    synchronized Scripted says(int afterMillis, String text, boolean eoi) {
        script.add(new Piece(Duration.ofMillis(afterMillis), Bytes.latin1(text), eoi));
        return this;
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        heard.add(new Chunk(data, eoi));
    }

    @Override
    public synchronized Chunk talk(int limit, Eos eos) {
        if (output.isEmpty() && !script.isEmpty()) {
            Piece next = script.remove();
            pause = Deadline.after(next.pause());
            output.add(next.data(), next.eoi());
        }
        return pause.isOver() ? output.take(limit, eos) : Chunk.SILENCE;
    }

    @Override
    public OptionalInt serialPoll() {
        return OptionalInt.of(status);
    }

    @Override
    public boolean requestsService() {
        return (status & RQS) != 0;
    }

    private record Piece(Duration pause, Bytes data, boolean eoi) {}
}
