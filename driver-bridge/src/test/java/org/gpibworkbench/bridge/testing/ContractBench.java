package org.gpibworkbench.bridge.testing;

import java.util.Map;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;

/** The instruments that the contract suite expects of every back end, and odd ones for tests to attach. */
public final class ContractBench {
    private ContractBench() {}

    public static SimulatedBus create() {
        var bus = new SimulatedBus();
        instruments().forEach(bus::attach);
        return bus;
    }

    /** A new set of the instruments, for a test that attaches them itself. */
    public static Map<Address, SimulatedDevice> instruments() {
        return Map.of(
                Address.of(22), new TestInstrument("DM-1"),
                Address.of(9, 0), new TestInstrument("SW-0"),
                Address.of(9, 3), new TestInstrument("SW-3"),
                Address.of(7), (data, eoi) -> {});
    }

    /** Always has more bytes, and never asserts EOI. */
    public static SimulatedDevice endlessTalker() {
        Bytes readings = Bytes.latin1("+1.0E+0,".repeat(128));
        return new Talker() {
            @Override
            public void listen(Bytes data, boolean eoi) {}

            @Override
            public DataChunk talk(int limit, Eos eos) {
                if (output.isEmpty()) {
                    output.add(readings, false);
                }
                return super.talk(limit, eos);
            }
        };
    }

    /** Gives this reply after any message. */
    public static SimulatedDevice answering(Bytes reply, boolean eoi) {
        return new Talker() {
            @Override
            public void listen(Bytes data, boolean end) {
                reply(reply, eoi);
            }
        };
    }

    private abstract static class Talker implements SimulatedDevice {
        private static final int MAV = 0x10;

        final OutputBuffer output = new OutputBuffer();
        long readyAt = System.nanoTime();

        @Override
        public DataChunk talk(int limit, Eos eos) {
            return System.nanoTime() - readyAt < 0 ? DataChunk.SILENCE : output.take(limit, eos);
        }

        @Override
        public OptionalInt serialPoll() {
            return OptionalInt.of(output.isEmpty() ? 0 : MAV);
        }

        @Override
        public void clear() {
            output.clear();
        }

        /** Replaces any reply that was not read. */
        final void reply(Bytes reply, boolean eoi) {
            output.clear();
            output.add(reply, eoi);
            readyAt = System.nanoTime();
        }
    }

    private static final class TestInstrument extends Talker {
        private static final String ECHO = "ECHO ";
        /** Answers {@code DONE} after that many milliseconds. */
        private static final String SLOW = "SLOW? ";

        private final String model;
        private final StringBuilder message = new StringBuilder();
        private boolean requesting;

        TestInstrument(String model) {
            this.model = model;
        }

        @Override
        public void listen(Bytes data, boolean eoi) {
            for (int i = 0; i < data.length(); i++) {
                message.append((char) data.at(i));
                if (data.at(i) == '\n' && !isEcho()) {
                    execute();
                }
            }
            if (eoi) {
                execute();
            }
        }

        @Override
        public void clear() {
            super.clear();
            message.setLength(0);
        }

        @Override
        public void trigger() {
            reply(Bytes.latin1("TRIGGERED\n"), true);
        }

        @Override
        public OptionalInt serialPoll() {
            int statusByte = super.serialPoll().orElseThrow() | (requesting ? Status.REQUESTS_SERVICE : 0);
            requesting = false;
            return OptionalInt.of(statusByte);
        }

        @Override
        public boolean requestsService() {
            return requesting;
        }

        private boolean isEcho() {
            return message.length() >= ECHO.length()
                    && message.substring(0, ECHO.length()).equals(ECHO);
        }

        private void execute() {
            String command = message.toString().strip();
            if (isEcho()) {
                reply(Bytes.latin1(message.substring(ECHO.length())), true);
            } else if (command.equals("*IDN?")) {
                reply(Bytes.latin1("Testwell," + model + ",0001,1.0\n"), true);
            } else if (command.startsWith(SLOW)) {
                reply(Bytes.latin1("DONE\n"), true);
                readyAt = System.nanoTime() + Long.parseLong(command.substring(SLOW.length())) * 1_000_000;
            } else if (command.equals("*TST?")) {
                reply(Bytes.latin1(model.equals("SW-3") ? "3\n" : "0\n"), true);
            } else if (command.equals("SRQ")) {
                requesting = true;
            } else if (command.equals("NOEOI?")) {
                reply(Bytes.latin1("+1.5\r\n"), false);
            }
            message.setLength(0);
            // Room that was kept from a long message would pass for a leak.
            message.trimToSize();
        }
    }
}
