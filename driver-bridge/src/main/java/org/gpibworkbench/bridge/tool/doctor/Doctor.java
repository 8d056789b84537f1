package org.gpibworkbench.bridge.tool.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds out why something will not answer. It saves nothing, and sends no data to any instrument. */
public final class Doctor {
    private final Workbench workbench;
    private final boolean mayDisturb;
    private final Consumer<CheckResult> report;
    private final Cancellation cancellation;

    /**
     * @param mayDisturb whether to connect to an adapter that another program may be using
     * @param report hears of each check as it ends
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
        List<InterfaceConfig> buses = only.map(
                        name -> List.of(configuration.find(name).orElseGet(() -> boardOfDriver(name))))
                .orElse(configuration.interfaces());
        var driver =
                new DriverChecks(workbench, buses, new CheckSequence("Driver", Optional.empty(), report, cancellation));
        if (only.isEmpty() || buses.stream().anyMatch(DriverChecks::needsInstalledDriver)) {
            driver.run();
        }
        for (InterfaceConfig bus : only.isPresent() ? buses : driver.addBoardsTo(configuration)) {
            examine(bus, configuration, driver, only.isPresent());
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

    private void examine(InterfaceConfig config, Configuration configuration, DriverChecks driver, boolean named)
            throws GpibException {
        String subject = config.name() + (config.isSimulated() ? " (Simulated)" : "");
        var chain = new CheckSequence(subject, Optional.of(config.name()), report, cancellation);
        Bus bus = workbench.bus(config);
        boolean borrowed = InterfaceProvider.of(config).connectsOnRequest() && !bus.isConnected(cancellation);
        try {
            if (config.type().isDriverBoard()) {
                new BoardChecks(workbench, config, chain).run(driver.libraryInUse());
            } else {
                new AdapterChecks(workbench, config, chain).run(borrowed && !mayDisturb, named);
            }
            new BusChecks(bus, config, configuration, chain).run();
        } finally {
            if (borrowed) {
                workbench.disconnect(config.name());
            }
        }
    }

    static InterfaceConfig boardOfDriver(InterfaceName name) {
        return InterfaceProviders.installedBoard(name);
    }
}
