package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.util.time.Deadline;

/** An instrument that notes what it hears, and says its pieces with a pause before each. */
final class Scripted implements SimulatedDevice {
    private static final int RQS = 0x40;

    final List<DataChunk> heard = new CopyOnWriteArrayList<>();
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
        heard.add(new DataChunk(data, eoi));
    }

    @Override
    public synchronized DataChunk talk(int limit, Eos eos) {
        if (output.isEmpty() && !script.isEmpty()) {
            Piece next = script.remove();
            pause = Deadline.after(next.pause());
            output.add(next.data(), next.eoi());
        }
        return pause.isOver() ? output.take(limit, eos) : DataChunk.SILENCE;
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
