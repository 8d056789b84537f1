package org.gpibworkbench.bridge.testing.prologix;

import java.time.Duration;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.util.time.Deadline;

/** An old meter, which starts a new reading each time it is addressed to talk and then keeps measuring. */
public final class TalkTriggeredMeter implements SimulatedDevice {
    private final Bytes reading;
    private final Duration readingTime;
    private final boolean eoi;
    private final OutputBuffer output = new OutputBuffer();
    private Deadline measuring = Deadline.after(Duration.ZERO);
    private int timesAddressed;

    public TalkTriggeredMeter(String reading, int millis, boolean eoi) {
        this.reading = Bytes.latin1(reading);
        this.readingTime = Duration.ofMillis(millis);
        this.eoi = eoi;
    }

    public synchronized int timesAddressed() {
        return timesAddressed;
    }

    @Override
    public void listen(Bytes data, boolean end) {}

    @Override
    public synchronized void beginTalking() {
        timesAddressed++;
        output.clear();
        measuring = Deadline.after(readingTime);
    }

    @Override
    public synchronized DataChunk talk(int limit, Eos eos) {
        if (output.isEmpty() && measuring.isOver()) {
            output.add(reading, eoi);
            measuring = Deadline.after(readingTime);
        }
        return output.take(limit, eos);
    }
}
