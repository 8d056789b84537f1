package org.gpibworkbench.bridge.endurance;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.ContractBench;

/** The contract bench, with a record of the data that each instrument has received. */
final class WatchedBench {
    private final SimulatedBus bus = new SimulatedBus();
    private final Map<Address, StringBuilder> received = new HashMap<>();
    private final boolean endsAtLf;

    private WatchedBench(boolean endsAtLf) {
        this.endsAtLf = endsAtLf;
        ContractBench.instruments().forEach((address, device) -> bus.attach(address, new Tap(address, device)));
    }

    static WatchedBench standard() {
        return new WatchedBench(false);
    }

    /** For an adapter that sends no EOI. These instruments take LF for the end of a message, and ignore CR. */
    static WatchedBench endingAtLf() {
        return new WatchedBench(true);
    }

    SimulatedBus bus() {
        return bus;
    }

    /** Returns what each instrument has received since the last call, omitting those that received nothing. */
    synchronized Map<Address, String> takeReceived() {
        var taken = new HashMap<Address, String>();
        received.forEach((address, text) -> taken.put(address, text.toString()));
        received.clear();
        return taken;
    }

    private synchronized void record(Address address, String text) {
        received.computeIfAbsent(address, unused -> new StringBuilder()).append(text);
    }

    private final class Tap implements SimulatedDevice {
        private final Address address;
        private final SimulatedDevice device;

        Tap(Address address, SimulatedDevice device) {
            this.address = address;
            this.device = device;
        }

        @Override
        public void listen(Bytes data, boolean eoi) {
            String text = endsAtLf ? data.toLatin1().replace("\r", "") : data.toLatin1();
            record(address, text);
            device.listen(Bytes.latin1(text), endsAtLf ? text.endsWith("\n") : eoi);
        }

        @Override
        public DataChunk talk(int limit, Eos eos) {
            return device.talk(limit, eos);
        }

        @Override
        public OptionalInt serialPoll() {
            return device.serialPoll();
        }

        @Override
        public void clear() {
            device.clear();
        }

        @Override
        public void trigger() {
            device.trigger();
        }
    }
}
