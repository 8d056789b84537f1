package org.gpibworkbench.bridge.backend.simulator.demo;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** A bench of instruments that each cause a different kind of timeout, to show how each one is diagnosed and fixed. */
public final class AwkwardBench {
    private static final Duration SLOW_REPLY_DELAY = Duration.ofMillis(1500);

    private AwkwardBench() {}

    public static SimulatedBus create() {
        var bus = new SimulatedBus();
        bus.attach(Address.of(1), new QueuingInstrument('\n', Duration.ZERO, command -> text("+1.000E+00\r\n", false)));
        bus.attach(Address.of(2), new QueuingInstrument('\n', Duration.ZERO, command -> text("+2.000E+00\r", false)));
        bus.attach(
                Address.of(3), new QueuingInstrument('\n', Duration.ZERO, command -> text("+3.000E+00\u0003", false)));
        bus.attach(Address.of(4), new QueuingInstrument('\r', Duration.ZERO, command -> text("+4.000E+00\r\n", true)));
        bus.attach(
                Address.of(5),
                new QueuingInstrument('\n', SLOW_REPLY_DELAY, command -> text("Answer to " + command + "\n", true)));
        bus.attach(Address.of(6), new EndlessMeter());
        bus.attach(Address.of(7), new QueuingInstrument('\n', Duration.ZERO, AwkwardBench::block));
        return bus;
    }

    /** Each block holds the 256 byte values in order, and therefore contains every possible terminator. */
    private static DataChunk block(String command) {
        String ramp = Bytes.of(IntStream.range(0, 256).toArray()).toLatin1();
        return switch (command.toUpperCase(Locale.ROOT)) {
            case "DEF?" -> text("#3256" + ramp + "\n", false);
            case "BARE?" -> text("#3256" + ramp, false);
            case "INDEF?" -> text("#0" + ramp + "\n", true);
            case "HP?" -> text("#A\u0001\u0000" + ramp, true);
            // The two bytes of length, the data and the checksum add up to a multiple of 256.
            case "CURVE?" -> text("CURVE %\u0001\u0001" + ramp + "~\r\n", false);
            default -> text("Awkward,Block Source,0,1.0\n", true);
        };
    }

    private static DataChunk text(String reply, boolean eoi) {
        return new DataChunk(Bytes.latin1(reply), eoi);
    }

    /**
     * An instrument that executes a command when its terminator byte arrives, and ignores EOI. Like many old
     * instruments, it queues its replies.
     */
    private static final class QueuingInstrument implements SimulatedDevice {
        private static final int MAX_COMMAND_LENGTH = 256;
        private static final int MAX_QUEUED_REPLIES = 16;

        private final char terminator;
        private final Duration delay;
        private final Function<String, DataChunk> answer;
        private final StringBuilder input = new StringBuilder();
        private final Deque<DelayedReply> queue = new ArrayDeque<>();
        private final OutputBuffer output = new OutputBuffer();

        QueuingInstrument(char terminator, Duration delay, Function<String, DataChunk> answer) {
            this.terminator = terminator;
            this.delay = delay;
            this.answer = answer;
        }

        @Override
        public void listen(Bytes data, boolean eoi) {
            for (int i = 0; i < data.length(); i++) {
                if (data.at(i) == terminator) {
                    execute(input.toString().strip());
                    input.setLength(0);
                } else if (input.length() < MAX_COMMAND_LENGTH) {
                    input.append((char) data.at(i));
                }
            }
        }

        @Override
        public DataChunk talk(int limit, Eos eos) {
            if (output.isEmpty()
                    && !queue.isEmpty()
                    && System.nanoTime() - queue.element().nanos() >= 0) {
                DataChunk reply = queue.remove().reply();
                output.add(reply.data(), reply.eoi());
            }
            return output.take(limit, eos);
        }

        @Override
        public void clear() {
            input.setLength(0);
            queue.clear();
            output.clear();
        }

        private void execute(String command) {
            if (command.contains("?") && queue.size() < MAX_QUEUED_REPLIES) {
                queue.add(new DelayedReply(answer.apply(command), System.nanoTime() + delay.toNanos()));
            }
        }

        private record DelayedReply(DataChunk reply, long nanos) {}
    }

    /** A free-running meter, which produces a reading every millisecond and never asserts EOI. */
    private static final class EndlessMeter implements SimulatedDevice {
        private static final int MAX_BUFFERED_READINGS = 10;

        private final OutputBuffer output = new OutputBuffer();
        private long lastMillis = System.nanoTime() / 1_000_000 - 1;

        @Override
        public void listen(Bytes data, boolean eoi) {}

        @Override
        public DataChunk talk(int limit, Eos eos) {
            long now = System.nanoTime() / 1_000_000;
            if (output.isEmpty() && now > lastMillis) {
                output.add(
                        Bytes.latin1("+6.000E+00\r\n".repeat((int) Math.min(now - lastMillis, MAX_BUFFERED_READINGS))),
                        false);
                lastMillis = now;
            }
            return output.take(limit, eos);
        }
    }
}
