package org.gpibworkbench.bridge.testing;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.util.time.Deadline;

/** An old meter that abandons its reading and starts a new one whenever it is addressed to talk. */
public final class SlowMeter implements SimulatedDevice {
    public static final String READING = "+1.234E+0\n";

    private final Duration conversionTime;
    private final OutputBuffer output = new OutputBuffer();
    private final AtomicInteger starts = new AtomicInteger();
    private Deadline ready = Deadline.after(Duration.ZERO);

    public SlowMeter(Duration conversionTime) {
        this.conversionTime = conversionTime;
    }

    /** Returns how many readings it has started. */
    public int starts() {
        return starts.get();
    }

    @Override
    public void listen(Bytes data, boolean eoi) {}

    @Override
    public void beginTalking() {
        output.clear();
        output.add(Bytes.latin1(READING), true);
        ready = Deadline.after(conversionTime);
        starts.incrementAndGet();
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        return ready.isOver() ? output.take(limit, eos) : DataChunk.SILENCE;
    }
}
