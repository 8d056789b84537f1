package org.gpibworkbench.bridge.tool.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Finds out why an interface or an instrument does not respond. It saves nothing, and sends no data to any instrument.
 */
public final class Doctor {
    private final Workbench workbench;
    private final boolean mayDisturb;
    private final Consumer<CheckResult> report;
    private final Cancellation cancellation;

    /**
     * @param mayDisturb whether to connect to an adapter that another program may be using
     * @param report receives the result of each check as it finishes
     */
    public Doctor(Workbench workbench, boolean mayDisturb, Consumer<CheckResult> report, Cancellation cancellation) {
        this.workbench = workbench;
        this.mayDisturb = mayDisturb;
        this.report = report;
        this.cancellation = cancellation;
    }

    /** Examines the software, and then one interface or all. Throws only if it is cancelled. */
    public void examine(Optional<InterfaceName> only) throws GpibException {
        Optional<Configuration> loaded = checkConfiguration();
        if (loaded.isEmpty()) {
            return;
        }
        Configuration configuration = loaded.get();
        List<InterfaceConfig> examined = only.map(name ->
                        List.of(configuration.find(name).orElseGet(() -> InterfaceProviders.installedBoard(name))))
                .orElse(configuration.interfaces());
        Map<InterfaceType, InterfaceChecks> checksByType = new HashMap<>();
        Configuration withDetected = configuration;
        for (InterfaceProvider provider : workbench.providers()) {
            InterfaceChecks checks = provider.checks(workbench.providerContext());
            checks.checkDriver(
                    examined, only.isEmpty(), new CheckSequence("Driver", Optional.empty(), report, cancellation));
            withDetected = checks.addDetected(withDetected);
            checksByType.put(provider, checks);
        }
        for (InterfaceConfig config : only.isPresent() ? examined : withDetected.interfaces()) {
            examine(config, configuration, Objects.requireNonNull(checksByType.get(config.type())), only.isPresent());
        }
    }

    private Optional<Configuration> checkConfiguration() throws GpibException {
        Optional<Configuration> configuration = Optional.empty();
        Finding finding;
        try {
            configuration = Optional.of(workbench.configuration());
            Path file = workbench.file().path();
            finding = Finding.passed(Files.exists(file) ? file.toString() : "Nothing is saved yet in " + file + ".");
        } catch (GpibException e) {
            finding = Finding.failed(Diagnosis.BAD_CONFIGURATION, e.problem());
        }
        report.accept(new CheckResult("Software", Optional.empty(), "The configuration can be read", finding));
        for (Problem warning : workbench.file().warnings()) {
            report.accept(new CheckResult(
                    "Software",
                    Optional.empty(),
                    "Every setting is understood",
                    Finding.warning(
                            Diagnosis.CONFIGURATION_MISTAKE,
                            (warning.what() + " " + warning.why()).strip(),
                            warning.remedy())));
        }
        return configuration;
    }

    private void examine(InterfaceConfig config, Configuration configuration, InterfaceChecks checks, boolean named)
            throws GpibException {
        String subject = config.name() + (config.isSimulated() ? " (Simulated)" : "");
        var sequence = new CheckSequence(subject, Optional.of(config.name()), report, cancellation);
        Bus bus = workbench.bus(config);
        boolean connectsForChecks = InterfaceProvider.of(config).connectsOnRequest() && !bus.isConnected(cancellation);
        try {
            checks.checkConnection(
                    new WorkbenchCheckContext(workbench, config, sequence, connectsForChecks && !mayDisturb, named));
            new BusChecks(bus, config, configuration, sequence).run();
        } finally {
            if (connectsForChecks) {
                workbench.disconnect(config.name());
            }
        }
    }
}
