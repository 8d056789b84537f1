package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.gpibworkbench.bridge.backend.simulator.scpi.ChoiceSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiError;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiInstrument;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** A four-channel oscilloscope connected to three test signals and the power supply. Each query takes a new sweep. */
final class Oscilloscope implements ScpiInstrument {
    private static final int MEASURED_POINTS = 10_000;

    private final Map<Source, ScopeChannel> inputs = new EnumMap<>(Source.class);
    private final Timebase timebase = new Timebase();
    private final ChoiceSetting<Source> source = new ChoiceSetting<>(Source.CHANNEL1);
    private final NumberSetting points = new NumberSetting(NumericRange.count(10, 100_000, 1_000));
    private final WaveformEncoding encoding = new WaveformEncoding();
    private final GaussianNoise noise = new GaussianNoise();

    Oscilloscope(PowerSupply supply) {
        inputs.put(Source.CHANNEL1, ScopeChannel.of(TestSignal.sine(1_000, 1), true, 0.5, -0.75));
        inputs.put(Source.CHANNEL2, ScopeChannel.of(TestSignal.clock(500, 3.3), true, 2, 6));
        inputs.put(Source.CHANNEL3, ScopeChannel.of(TestSignal.triangle(2_000, 0.5), false, 0.5, 0));
        inputs.put(Source.CHANNEL4, ScopeChannel.of(TestSignal.steady(supply::volts), false, 5, 15));
    }

    @Override
    public String identity() {
        return "Quillhaven,QS-404,QH070233,4.1.0";
    }

    @Override
    public void declare(CommandSet commands) {
        List<ScopeChannel> channels = List.copyOf(inputs.values());
        commands.settings(
                "CHANnel<n>:DISPlay", channels.stream().map(ScopeChannel::shown).toList());
        commands.settings(
                "CHANnel<n>:SCALe", channels.stream().map(ScopeChannel::scale).toList());
        commands.settings(
                "CHANnel<n>:OFFSet", channels.stream().map(ScopeChannel::offset).toList());
        commands.settings(
                "CHANnel<n>:COUPling",
                channels.stream().map(ScopeChannel::coupling).toList());
        commands.setting("TIMebase:SCALe", timebase.scale());
        commands.setting("TIMebase:POSition", timebase.position());

        commands.setting("WAVeform:SOURce", source);
        commands.setting("WAVeform:POINts", points);
        encoding.declare(commands);
        commands.query("WAVeform:PREamble?", arguments -> encoding.preamble(channel(source.get()), timebase, points()));
        commands.query("WAVeform:DATA?", arguments -> waveform(channel(source.get())));

        measurement(commands, "VPP", ScopeTrace::peakToPeak);
        measurement(commands, "VMAX", ScopeTrace::maximum);
        measurement(commands, "VMIN", ScopeTrace::minimum);
        measurement(commands, "VAVerage", ScopeTrace::average);
        measurement(commands, "VRMS", ScopeTrace::rms);
        measurement(commands, "FREQuency", ScopeTrace::frequency);
        measurement(commands, "PERiod", ScopeTrace::period);

        commands.query("DISPlay:DATA? [PNG]", arguments -> {
            if (arguments.has(0) && !arguments.get(0).is("PNG")) {
                throw new ScpiException(ScpiError.ILLEGAL_VALUE);
            }
            return ScpiReply.block(new ScopeScreen(channels, timebase, noise).toPng());
        });
    }

    private void measurement(CommandSet commands, String keyword, ToDoubleFunction<ScopeTrace> measure) {
        commands.query("MEASure:" + keyword + "? [CHAN<n>]", arguments -> {
            Source measured = arguments.has(0) ? arguments.get(0).choice(Source.class) : source.get();
            return ScpiReply.numbers(
                    measure.applyAsDouble(new ScopeTrace(channel(measured), timebase, MEASURED_POINTS, noise)));
        });
    }

    private ScpiReply waveform(ScopeChannel channel) {
        return ScpiReply.block(encoding.encode(channel, new ScopeTrace(channel, timebase, points(), noise).volts()));
    }

    private int points() {
        return points.get().intValue();
    }

    private ScopeChannel channel(Source name) {
        return Objects.requireNonNull(inputs.get(name));
    }

    private enum Source {
        CHANNEL1,
        CHANNEL2,
        CHANNEL3,
        CHANNEL4
    }
}
