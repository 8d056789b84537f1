package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.InputBuffer;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * A meter that predates IEEE 488.2. Each command is a letter and a digit, and takes effect when an {@code X} arrives.
 * The meter has no queries and never asserts EOI. It sends one reading whenever it is addressed to talk.
 */
final class LetterMeter implements SimulatedDevice {
    private static final Pattern COMMAND = Pattern.compile("F[01]|G[01]|R[0-3]|X");
    private static final int ILLEGAL_COMMAND = 0x20;
    private static final double CELL_VOLTS = 1.23456;
    private static final double RESISTOR_OHMS = 998.2;

    private final InputBuffer input = new InputBuffer(this::execute, this::refuse);
    private final OutputBuffer output = new OutputBuffer();
    private final GaussianNoise noise = new GaussianNoise();
    private Setup pending = Setup.POWER_ON;
    private Setup setup = Setup.POWER_ON;
    private int status;

    @Override
    public void listen(Bytes data, boolean eoi) {
        output.clear();
        input.add(data, eoi);
    }

    @Override
    public void beginTalking() {
        if (output.isEmpty()) {
            output.add(Bytes.latin1(reading() + "\r\n"), false);
        }
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        return output.take(limit, eos);
    }

    @Override
    public OptionalInt serialPoll() {
        int polled = status;
        status = 0;
        return OptionalInt.of(polled);
    }

    /** Clears the buffers and also resets the settings, as many instruments of this age do. */
    @Override
    public void clear() {
        input.clear();
        output.clear();
        pending = Setup.POWER_ON;
        setup = Setup.POWER_ON;
        status = 0;
    }

    private void execute(String message) {
        if (!COMMAND.matcher(message).replaceAll("").isBlank()) {
            refuse();
            return;
        }
        COMMAND.matcher(message).results().map(MatchResult::group).forEach(command -> {
            if (command.equals("X")) {
                setup = pending;
            } else {
                pending = pending.with(command.charAt(0), command.charAt(1) - '0');
            }
        });
    }

    private void refuse() {
        pending = setup;
        status |= ILLEGAL_COMMAND;
    }

    private String reading() {
        double value = setup.ohms() ? RESISTOR_OHMS : CELL_VOLTS;
        boolean overflow = value > setup.fullScale();
        double shown = overflow ? 9.99999e9 : noise.around(value, value * 1e-5);
        String prefix = (overflow ? "O" : "N") + (setup.ohms() ? "OHM" : "DCV");
        return (setup.prefixed() ? prefix : "")
                + String.format(Locale.ROOT, "%+.5E", shown).replace("E+0", "E+");
    }

    private record Setup(boolean ohms, int range, boolean prefixed) {
        static final int AUTORANGE = 0;
        static final Setup POWER_ON = new Setup(false, AUTORANGE, true);

        Setup with(char letter, int digit) {
            return switch (letter) {
                case 'F' -> new Setup(digit == 1, range, prefixed);
                case 'R' -> new Setup(ohms, digit, prefixed);
                default -> new Setup(ohms, range, digit == 0);
            };
        }

        double fullScale() {
            return range == AUTORANGE ? Double.POSITIVE_INFINITY : (ohms ? 30 : 0.03) * Math.pow(10, range);
        }
    }
}
