package org.gpibworkbench.bridge.backend.simulator.demo;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.InputBuffer;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.PlottingDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * A spectrum analyser of the 1980s, which sends its screen as an HP-GL plot after {@code PLOT;} and as a PCL print after
 * {@code PRINT;}. It also plots after {@link SimulatedBus#pressPlotKey}.
 *
 * <p>It has the habits that make real plots hard to capture. Each short record ends with EOI, and there is a pause half
 * way. A plot starts with {@code IN;SP;}, stops at {@code OP;} and at {@code OS;} until the answer is written to the
 * analyser, has {@code ;OP;} inside a label, and never puts its pen away. Any message but an awaited answer abandons
 * the plot or print.
 */
public final class SpectrumAnalyser implements PlottingDevice {
    /** The reply to {@code ID?}. */
    static final String NAME = "ASHGROVE SA-180";

    private static final String IDENTITY = "Ashgrove,SA-180,AG180417,2.6";
    private static final Duration DEFAULT_PAUSE = Duration.ofMillis(1500);
    private static final double MAX_FREQUENCY = 1.8e9;
    private static final double MIN_SPAN = 10e3;
    private static final int STATUS_ERROR = 0x20;

    /** A command with a number has three groups: the mnemonic, the number and the unit. */
    private static final Pattern SETTING =
            Pattern.compile("([A-Z]+) *([+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:E[+-]?\\d+)?) *([A-Z]*)");

    private static final Map<String, Double> FREQUENCY_UNITS =
            Map.of("", 1.0, "HZ", 1.0, "KHZ", 1e3, "MHZ", 1e6, "GHZ", 1e9);
    private static final Map<String, Double> LEVEL_UNITS = Map.of("", 1.0, "DBM", 1.0);

    private final InputBuffer input = new InputBuffer(this::receive, () -> error = ErrorReport.UNKNOWN_COMMAND);
    private final OutputBuffer output = new OutputBuffer();
    private final GaussianNoise noise = new GaussianNoise();
    private final Ending ending;
    private final Duration pause;
    private Hardcopy hardcopy = new Hardcopy();
    private ErrorReport error = ErrorReport.NO_ERROR;
    private OptionalInt autoPressAddress = OptionalInt.empty();
    private Spectrum spectrum;
    private double referenceLevel;
    private OptionalInt marker;

    /** Creates the analyser of the demo bench, which pauses for 1.5 seconds and falls silent after a plot. */
    public SpectrumAnalyser() {
        this(Ending.SILENCE, DEFAULT_PAUSE);
    }

    /** Creates an analyser that ends its plots in this way, and pauses for this long in each plot and print. */
    public SpectrumAnalyser(Ending ending, Duration pause) {
        this.ending = ending;
        this.pause = pause;
        preset();
    }

    /** Returns the command that {@link PlotKey#autoPressCommand} describes. The next message or device clear cancels it. */
    public static Bytes autoPressCommand(int plotterAddress) {
        return Bytes.latin1("AUTOPLOT " + plotterAddress);
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        input.add(data, eoi);
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        return output.isEmpty() ? hardcopy.take(limit, eos) : output.take(limit, eos);
    }

    @Override
    public OptionalInt serialPoll() {
        return OptionalInt.of(error == ErrorReport.NO_ERROR ? 0 : STATUS_ERROR);
    }

    @Override
    public void clear() {
        input.clear();
        discardOutput();
    }

    @Override
    public void startPlot(boolean withQueries) {
        discardOutput();
        hardcopy = AnalyserPlot.start(screen(), ending, pause, withQueries);
    }

    @Override
    public boolean isPlotting() {
        return !hardcopy.isFinished();
    }

    @Override
    public boolean awaitsAnswer() {
        return hardcopy.awaitsAnswer();
    }

    @Override
    public void abandonPlot() {
        clear();
    }

    @Override
    public void reportNoPlotter() {
        error = ErrorReport.NO_PLOTTER;
    }

    @Override
    public OptionalInt autoPressAddress() {
        return autoPressAddress;
    }

    private void discardOutput() {
        output.clear();
        hardcopy = new Hardcopy();
        autoPressAddress = OptionalInt.empty();
    }

    private void receive(String message) {
        if (hardcopy.acceptAnswer(message)) {
            return;
        }
        discardOutput();
        var replies = new StringBuilder();
        for (String part : message.toUpperCase(Locale.ROOT).split(";", -1)) {
            String command = part.strip();
            if (command.endsWith("?")) {
                answer(command).ifPresent(reply -> replies.append(reply).append("\r\n"));
            } else if (!command.isEmpty()) {
                execute(command);
            }
        }
        output.add(Bytes.latin1(replies.toString()), true);
    }

    private Optional<String> answer(String query) {
        return switch (query) {
            case "ID?" -> Optional.of(NAME);
            // As in the last firmware of many such instruments, this is the only IEEE 488.2 command.
            case "*IDN?" -> Optional.of(IDENTITY);
            case "CF?" -> Optional.of(hertz(spectrum.centre()));
            case "SP?" -> Optional.of(hertz(spectrum.span()));
            case "RL?" -> Optional.of(dbm(referenceLevel));
            case "MKF?" -> atMarker(point -> hertz(spectrum.frequency(point)));
            case "MKA?" -> atMarker(point -> dbm(spectrum.level(point)));
            case "TRA?" ->
                Optional.of(IntStream.range(0, Spectrum.POINTS)
                        .mapToObj(point -> dbm(spectrum.level(point)))
                        .collect(Collectors.joining(",")));
            case "ERR?" -> Optional.of(takeError());
            default -> refuse(ErrorReport.UNKNOWN_COMMAND);
        };
    }

    private void execute(String command) {
        switch (command) {
            case "IP" -> preset();
            case "TS" -> sweep(spectrum.centre(), spectrum.span());
            case "MKPK" -> marker = OptionalInt.of(spectrum.highestPoint());
            case "MKOFF" -> marker = OptionalInt.empty();
            case "PLOT" -> hardcopy = AnalyserPlot.start(screen(), ending, pause, true);
            case "PRINT" -> hardcopy = AnalyserPrint.start(screen(), pause);
            default -> set(SETTING.matcher(command));
        }
    }

    private void set(Matcher setting) {
        switch (setting.matches() ? setting.group(1) : "") {
            case "CF" ->
                value(setting, FREQUENCY_UNITS, 0, MAX_FREQUENCY).ifPresent(centre -> sweep(centre, spectrum.span()));
            case "SP" ->
                value(setting, FREQUENCY_UNITS, MIN_SPAN, MAX_FREQUENCY)
                        .ifPresent(span -> sweep(spectrum.centre(), span));
            case "RL" -> value(setting, LEVEL_UNITS, -100, 30).ifPresent(level -> referenceLevel = Math.rint(level));
            case "MKN" ->
                value(setting, FREQUENCY_UNITS, 0, MAX_FREQUENCY)
                        .ifPresent(frequency -> marker = OptionalInt.of(spectrum.nearestPoint(frequency)));
            case "AUTOPLOT" ->
                value(setting, Map.of("", 1.0), 0, Address.MAX)
                        .ifPresent(address -> autoPressAddress = OptionalInt.of(address.intValue()));
            default -> error = ErrorReport.UNKNOWN_COMMAND;
        }
    }

    private Optional<Double> value(Matcher setting, Map<String, Double> units, double min, double max) {
        Double multiplier = units.get(setting.group(3));
        if (multiplier == null) {
            return refuse(ErrorReport.UNKNOWN_UNIT);
        }
        double value = Double.parseDouble(setting.group(2)) * multiplier;
        return value >= min && value <= max ? Optional.of(value) : refuse(ErrorReport.OUT_OF_RANGE);
    }

    private Optional<String> atMarker(IntFunction<String> reading) {
        return marker.isPresent() ? Optional.of(reading.apply(marker.getAsInt())) : refuse(ErrorReport.MARKER_OFF);
    }

    private <T> Optional<T> refuse(ErrorReport reason) {
        error = reason;
        return Optional.empty();
    }

    private String takeError() {
        String text = error.name().replace('_', ' ');
        error = ErrorReport.NO_ERROR;
        return text;
    }

    private void preset() {
        spectrum = new Spectrum(Spectrum.CARRIER, 1e6, noise);
        referenceLevel = -10;
        marker = OptionalInt.of(spectrum.highestPoint());
    }

    private void sweep(double centre, double span) {
        spectrum = new Spectrum(centre, span, noise);
    }

    private AnalyserScreen screen() {
        return new AnalyserScreen(spectrum, referenceLevel, marker);
    }

    private static String hertz(double frequency) {
        return Long.toString(Math.round(frequency));
    }

    private static String dbm(double level) {
        return String.format(Locale.ROOT, "%.2f", level);
    }

    /** What follows the last instruction of a plot. */
    public enum Ending {
        /** Nothing follows, not even {@code SP0}. */
        SILENCE,
        /** FF bytes follow without EOI until the next message or device clear, as from a Tektronix 2430A. */
        ENDLESS_FF
    }

    /** The replies to {@code ERR?}, which have spaces in place of the underscores. */
    private enum ErrorReport {
        NO_ERROR,
        UNKNOWN_COMMAND,
        UNKNOWN_UNIT,
        OUT_OF_RANGE,
        MARKER_OFF,
        NO_PLOTTER
    }
}
