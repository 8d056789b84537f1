package org.gpibworkbench.bridge.backend.simulator;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** A controller as the others on its bus see it: a device with a role. The bus's monitor guards it. */
final class SimulatedController implements SimulatedDevice {
    private final DeviceInterface port;
    /** What it heard while another listener set the pace. */
    private final OutputBuffer heard = new OutputBuffer();

    private final OutputBuffer offered = new OutputBuffer();
    private int taken;
    private int clears;
    private Status events = Status.of();
    private int statusByte;
    private boolean individualStatus;
    private boolean inCharge;
    private Shadow shadow = Shadow.OFF;

    SimulatedController(Address address) {
        port = new DeviceInterface(address, this);
    }

    DeviceInterface port() {
        return port;
    }

    boolean isInCharge() {
        return inCharge;
    }

    void setInCharge(boolean charge) {
        inCharge = charge;
    }

    Shadow shadow() {
        return shadow;
    }

    void setShadow(Shadow state) {
        shadow = state;
    }

    int statusByte() {
        return statusByte;
    }

    void setStatusByte(int value) {
        statusByte = value;
    }

    void setIndividualStatus(boolean flag) {
        individualStatus = flag;
    }

    /** Holds data ready for when it is the talker, in place of any that was not taken. */
    void offer(Bytes data, boolean eoi) {
        offered.clear();
        offered.add(data, eoi);
        taken = 0;
    }

    /** How much of the offer listeners have taken. */
    int taken() {
        return taken;
    }

    DataChunk takeHeard(int limit, Eos eos) {
        return heard.take(limit, eos);
    }

    /** How often another controller has cleared it. */
    int clears() {
        return clears;
    }

    /** DTAS and DCAS, of which it then forgets those in the mask. */
    Status takeEvents(int mask) {
        Status seen = events;
        events = new Status(seen.word() & ~mask);
        return seen;
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        heard.add(data, eoi);
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        DataChunk chunk = offered.take(limit, eos);
        taken += chunk.data().length();
        return chunk;
    }

    @Override
    public OptionalInt serialPoll() {
        int polled = statusByte;
        statusByte &= ~Status.REQUESTS_SERVICE;
        return OptionalInt.of(polled);
    }

    @Override
    public boolean requestsService() {
        return (statusByte & Status.REQUESTS_SERVICE) != 0;
    }

    @Override
    public boolean individualStatus() {
        return individualStatus;
    }

    @Override
    public void clear() {
        if (!inCharge) {
            heard.clear();
            offered.clear();
            clears++;
            events = events.with(StatusBit.DCAS, true);
        }
    }

    @Override
    public void trigger() {
        if (!inCharge) {
            events = events.with(StatusBit.DTAS, true);
        }
    }

    /** Where a shadow handshake stands. */
    enum Shadow {
        OFF,
        FOLLOWING,
        /** It has seen END, and holds the talker off. */
        ENDED
    }
}
