package org.gpibworkbench.bridge.testing.prologix;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.ControllerChip;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The firmware's side of the bus. Like the real ones, it says nothing when something fails there. */
final class Transceiver {
    private final SimulatedAdapter adapter;
    private final Map<Address, Deadline> busyUntil = new ConcurrentHashMap<>();

    private boolean isDevice;

    Transceiver(SimulatedBus bus) {
        adapter = new SimulatedAdapter(bus);
    }

    /** Makes a device hold NRFD, and so accept no data, for this long. */
    void holdOff(Address device, Duration time) {
        busyUntil.put(device, Deadline.after(time));
    }

    /** Waits for a device to release NRFD, and returns whether it did so before the deadline. */
    boolean awaitReady(Address device, Deadline deadline) {
        Deadline busy = busyUntil.get(device);
        while (busy != null && !busy.isOver()) {
            if (deadline.isOver()) {
                return false;
            }
            deadline.pause(busy.remaining());
        }
        return true;
    }

    /** Returns whether anything listened. */
    boolean write(Address device, String data, boolean eoi) {
        return quietly(now -> adapter.write(device, Bytes.latin1(data), eoi, now));
    }

    /** Whether any device takes part in the handshake of command bytes. */
    boolean isPowered() {
        return quietly(now -> adapter.command(Bytes.EMPTY, now));
    }

    void addressToTalk(Address device) {
        quietly(now -> adapter.read(device, 0, Eos.OFF, now));
    }

    /** The talker's next bytes, or none if the deadline is over first. */
    DataChunk read(int limit, Deadline deadline) {
        while (!deadline.isOver()) {
            DataChunk chunk = adapter.readOn(limit);
            if (!chunk.data().isEmpty()) {
                return chunk;
            }
            deadline.pause(Duration.ofMillis(1));
        }
        return DataChunk.SILENCE;
    }

    /** Acts as a device, and returns what it hears now, if it is listening to everything or has been addressed. */
    DataChunk hear(Address own, boolean listenOnly, int limit) {
        ControllerChip chip = adapter.chip().orElseThrow();
        if (!isDevice && adapter.isInCharge()) {
            command(BusCommand.UNT, BusCommand.UNL);
            configure(Option.SC, 0);
            quietly(now -> chip.standBy(false));
        }
        isDevice = true;
        configure(Option.PAD, own.primary());
        configure(Option.LON, listenOnly ? 1 : 0);
        return chip.status(0).has(StatusBit.LACS) ? adapter.readOn(limit) : DataChunk.SILENCE;
    }

    /** Acts as a device, and sends a line if the controller has addressed it to talk. Returns whether it did. */
    boolean speak(String data, boolean eoi) {
        ControllerChip chip = adapter.chip().orElseThrow();
        return chip.status(0).has(StatusBit.TACS) && quietly(now -> chip.send(Bytes.latin1(data), eoi, now));
    }

    void stopHearing() {
        isDevice = false;
        configure(Option.SC, 1);
        configure(Option.PAD, 0);
        configure(Option.LON, 0);
    }

    private void configure(Option option, int value) {
        adapter.configure(option, value, Deadline.after(Duration.ZERO));
    }

    OptionalInt poll(Address device, Deadline deadline) {
        try {
            return OptionalInt.of(adapter.serialPoll(device, deadline));
        } catch (AdapterException silent) {
            return OptionalInt.empty();
        }
    }

    boolean listens(Address device) {
        try {
            return adapter.anyListens(List.of(device), Deadline.after(Duration.ZERO));
        } catch (AdapterException nothingPowered) {
            return false;
        }
    }

    /** Addresses a device to listen, and then sends these command bytes. */
    void tell(Address device, int... commands) {
        write(device, "", false);
        command(commands);
    }

    void command(int... commands) {
        quietly(now -> adapter.command(Bytes.of(commands), now));
    }

    void interfaceClear() {
        quietly(adapter::interfaceClear);
    }

    void remoteEnable(boolean asserted) {
        quietly(now -> adapter.remoteEnable(asserted, now));
    }

    boolean seesServiceRequest() {
        return adapter.seesServiceRequest();
    }

    private static boolean quietly(Step step) {
        try {
            step.run(Deadline.after(Duration.ZERO));
            return true;
        } catch (AdapterException nobodyThere) {
            return false;
        }
    }

    private interface Step {
        void run(Deadline now) throws AdapterException;
    }
}
