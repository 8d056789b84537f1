package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Checks the GPIB driver that is installed on this machine. A problem with it may be only a warning if no interface
 * needs the driver.
 */
final class DriverChecks {
    private static final InterfaceName FIRST = new InterfaceName(0);

    private final InstalledDrivers drivers;
    private final CheckSequence sequence;
    private final boolean needed;
    private final boolean hasOtherAdapters;
    private Optional<DriverSurvey> survey = Optional.empty();

    DriverChecks(InstalledDrivers drivers, List<InterfaceConfig> buses, CheckSequence sequence) {
        this.drivers = drivers;
        this.sequence = sequence;
        needed = buses.stream().anyMatch(DriverChecks::needsInstalledDriver);
        hasOtherAdapters = buses.stream().anyMatch(bus -> !bus.isSimulated() && !needsInstalledDriver(bus));
    }

    static boolean needsInstalledDriver(InterfaceConfig bus) {
        return bus.type().isDriverBoard() && bus.get(NativeProvider.LIBRARY).isEmpty();
    }

    void run() throws GpibException {
        List<Path> files = drivers.files();
        sequence.check("A driver is installed", () -> installed(files));
        sequence.check("Its library loads", this::loads);
        sequence.check("It is the only one", () -> alone(files));
        sequence.check("It reports a board", this::hasBoard);
    }

    Optional<NativeLibrary> libraryInUse() {
        return survey.flatMap(DriverSurvey::library);
    }

    /**
     * Adds the driver's boards to the configuration. If the driver reports none and no other adapter is in use, board 0
     * is added anyway, so that its checks can find the cause.
     */
    Configuration addBoardsTo(Configuration configuration) {
        return survey.map(found ->
                        suspectsFirstBoard() && configuration.find(FIRST).isEmpty()
                                ? configuration.with(InterfaceConfig.of(FIRST, NativeProvider.NATIVE))
                                : configuration.withAll(found.addTo(configuration)))
                .orElse(configuration);
    }

    private Finding installed(List<Path> files) {
        if (!files.isEmpty()) {
            return Finding.passed(list(files));
        }
        sequence.stop();
        // The problem's first sentence is left out, because the diagnosis's title says the same.
        Problem missing = drivers.notInstalled();
        Finding none = Finding.failed(Diagnosis.NO_DRIVER, missing.why(), missing.remedy());
        if (needed) {
            return none;
        }
        return hasOtherAdapters
                ? Finding.skipped("No driver is installed, and none of your interfaces needs one.")
                : Finding.warning(
                        Diagnosis.NO_DRIVER,
                        none.evidence(),
                        "Network and serial adapters need no driver, and nor do most USB adapters. For any other: "
                                + none.fix());
    }

    private Finding loads() {
        DriverSurvey found = drivers.survey(sequence.cancellation());
        survey = Optional.of(found);
        if (found.library().isPresent()) {
            return Finding.passed(DriverSurvey.describe(found.library().get()));
        }
        sequence.stop();
        return Finding.failed(Diagnosis.BAD_LIBRARY, found.problem().orElseThrow())
                .as(hasOtherAdapters && !needed ? Outcome.WARNING : Outcome.FAILED);
    }

    private Finding alone(List<Path> files) {
        Path used = libraryInUse().orElseThrow().file();
        List<Path> others = files.stream().filter(file -> !file.equals(used)).toList();
        if (others.isEmpty()) {
            return Finding.passed("");
        }
        return Finding.warning(
                Diagnosis.SEVERAL_DRIVERS,
                "In use: " + used + ". Also found: " + list(others) + ".",
                "The first driver that reports a board is used. If your adapter needs another, add an interface that"
                        + " names its library.");
    }

    private Finding hasBoard() {
        DriverSurvey found = survey.orElseThrow();
        if (!found.boards().isEmpty()) {
            return Finding.passed("Board " + list(found.boards()));
        }
        return needed || suspectsFirstBoard()
                ? Finding.skipped("The driver reports no board. The interface's checks below show why.")
                : Finding.failed(Diagnosis.NO_BOARD, found.problem().orElseThrow())
                        .as(Outcome.WARNING);
    }

    private boolean suspectsFirstBoard() {
        return !needed
                && !hasOtherAdapters
                && libraryInUse().isPresent()
                && survey.orElseThrow().boards().isEmpty();
    }

    private static String list(List<?> items) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
