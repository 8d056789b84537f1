package org.gpibworkbench.bridge.backend.simulator;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * A controller as the other participants on its bus see it: a device that can also be controller-in-charge. The bus's
 * monitor guards its state.
 */
final class SimulatedController implements SimulatedDevice {
    private final DeviceInterface port;
    /** The data that this controller received while another listener drove the transfer. */
    private final OutputBuffer received = new OutputBuffer();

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

    /** Queues data to send when this controller is the talker, replacing any data that has not been accepted. */
    void offer(Bytes data, boolean eoi) {
        offered.clear();
        offered.add(data, eoi);
        taken = 0;
    }

    /** Returns how many of the offered bytes the listeners have accepted. */
    int taken() {
        return taken;
    }

    DataChunk takeReceived(int limit, Eos eos) {
        return received.take(limit, eos);
    }

    /** Returns how many device clears this controller has received from another controller. */
    int clears() {
        return clears;
    }

    /** Returns the DTAS and DCAS bits, and then clears those that are in the mask. */
    Status takeEvents(int mask) {
        Status seen = events;
        events = new Status(seen.word() & ~mask);
        return seen;
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        received.add(data, eoi);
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
            received.clear();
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

    /** The state of a shadow handshake. */
    enum Shadow {
        OFF,
        FOLLOWING,
        /** The controller has seen END, and holds off the talker. */
        ENDED
    }
}
