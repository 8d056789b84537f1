package org.gpibworkbench.bridge.testing;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;

/** An instrument that a test operates by hand: it prints as a talk-only device, and requests service. */
public final class FrontPanelInstrument implements SimulatedDevice {
    private final OutputBuffer output = new OutputBuffer();
    private int statusByte;

    /** Presses the Print key. The instrument is talk-only until a listener has taken these bytes. */
    public synchronized void print(Bytes data, boolean eoi) {
        output.add(data, eoi);
    }

    /** Asserts SRQ until a serial poll, which returns these bits together with RQS. */
    public synchronized void requestService(int bits) {
        statusByte = bits | Status.REQUESTS_SERVICE;
    }

    @Override
    public void listen(Bytes data, boolean eoi) {}

    @Override
    public synchronized DataChunk talk(int limit, Eos eos) {
        return output.take(limit, eos);
    }

    @Override
    public synchronized boolean isTalkOnly() {
        return !output.isEmpty();
    }

    @Override
    public synchronized OptionalInt serialPoll() {
        int polled = statusByte;
        statusByte &= ~Status.REQUESTS_SERVICE;
        return OptionalInt.of(polled);
    }

    @Override
    public synchronized boolean requestsService() {
        return (statusByte & Status.REQUESTS_SERVICE) != 0;
    }
}
