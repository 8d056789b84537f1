package org.gpibworkbench.bridge.backend.simulator;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormat;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A simulated bus, with a built-in bench or with the instruments of a bench file. */
public enum SimulatorProvider implements InterfaceProvider {
    SIMULATOR;

    public static final Field<Optional<Path>> BENCH = new Field<>(
                    Field.Group.CONNECTION,
                    "bench",
                    "Bench file",
                    ValueFormats.FILE.optional(),
                    Optional.empty(),
                    "Your own instruments, as a pyvisa-sim definition file. Leave it empty for a built-in bench.")
            .withUsage("FILE", "A simulator's pyvisa-sim file. Default: the demo bench.");
    public static final Field<Boolean> AWKWARD = new Field<>(
                    Field.Group.CONNECTION,
                    "awkward",
                    "Awkward instruments",
                    ValueFormats.FLAG,
                    false,
                    "Replaces the demo bench with instruments that each cause a different kind of timeout.")
            .withUsage("", "Simulate instruments that cause different kinds of timeout.");
    public static final Field<BusFault> FAULT = new Field<>(
            Field.Group.GENERAL,
            "fault",
            "Bus fault",
            ValueFormat.typed(BusFault::parse, BusFault::word)
                    .labelled(BusFault::toString)
                    .chosenFrom(Stream.of(BusFault.values())),
            BusFault.NONE,
            "Injects a fault into the simulated bus, so that you can see its symptoms.");

    @Override
    public String id() {
        return "simulator";
    }

    @Override
    public String title() {
        return "Simulator";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(BENCH, AWKWARD, FAULT);
    }

    @Override
    public String location(Settings settings) {
        return settings.get(BENCH).map(Path::toString).orElse(settings.get(AWKWARD) ? "Awkward bench" : "Demo bench");
    }

    @Override
    public String summary(Settings settings) {
        return location(settings);
    }

    @Override
    public String describeRoute(Settings settings, String driver) {
        return "Simulated "
                + settings.get(BENCH)
                        .map(file -> "bench " + file)
                        .orElse(location(settings).toLowerCase(Locale.ROOT));
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(
                InterfaceVariant.of(this, title(), "A demo bench, or your own instruments from a pyvisa-sim file."));
    }

    @Override
    public ListenMethod listenMethod() {
        return (steps, mode) -> steps.enterWithChip();
    }

    @Override
    public String sharingNote() {
        return "Only programs that go through GPIB Workbench see this bench and its settings.";
    }

    @Override
    public void checkFiles(Settings settings, Cancellation cancellation) throws GpibException {
        Optional<Path> bench = settings.get(BENCH);
        if (bench.isPresent()) {
            SimulatorBackend.check(bench.get());
        }
    }

    @Override
    public List<String> describeFiles(InterfaceConfig config) throws GpibException {
        Optional<Path> bench = config.get(BENCH);
        return bench.isPresent() ? SimulatorBackend.describe(config.name(), bench.get()) : List.of();
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        return new SimulatorBackend(config);
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    @Override
    public boolean connectsOnRequest() {
        return false;
    }

    @Override
    public boolean rechecksRen() {
        return true;
    }
}
