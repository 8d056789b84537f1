package org.gpibworkbench.bridge.tool.doctor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.backend.ni488.LibraryFlavour;
import org.gpibworkbench.bridge.backend.ni488.NativeLibrary;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.backend.process.ChildProcessDriver;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;

/** The way from a native library to one of its boards. */
record BoardChecks(Workbench workbench, InterfaceConfig config, CheckSequence chain) {
    /** The installed library is empty if none loads. */
    void run(Optional<NativeLibrary> installed) throws GpibException {
        Optional<Path> named = config.get(NativeProvider.LIBRARY);
        Optional<NativeLibrary> library = named.isPresent() ? load(named.get()) : installed;
        if (library.isEmpty()) {
            chain.stop();
        } else if (library.get().flavour() == LibraryFlavour.LINUX_GPIB) {
            Path file = library.get().file();
            new LinuxGpibChecks(workbench.locator().machine(), file, config.get(Fields.BOARD), ask(file)).addTo(chain);
        }
        chain.check("The board opens", () -> {
            InterfaceAvailability board = open();
            return board.problem()
                    .map(problem -> Finding.failed(diagnosisOf(problem), problem))
                    .orElseGet(() -> Finding.passed("Board " + config.get(Fields.BOARD) + " of " + board.driver()));
        });
    }

    private Optional<NativeLibrary> load(Path file) throws GpibException {
        var loaded = new ArrayList<NativeLibrary>();
        chain.check("Its library loads", () -> {
            try (var driver = new ChildProcessDriver(file)) {
                loaded.add(driver.library(chain.cancellation()));
                return Finding.passed(DriverSurvey.describe(loaded.get(0)));
            } catch (GpibException e) {
                return Finding.failed(Diagnosis.BAD_LIBRARY, e.problem());
            }
        });
        return loaded.stream().findFirst();
    }

    /** A process reads gpib.conf only once, so the question, which causes no bus traffic, goes to a new one. */
    private Result ask(Path library) {
        try (Driver driver = new ChildProcessDriver(library)) {
            return driver.call(Call.ibask(config.get(Fields.BOARD), Option.PAD), chain.cancellation());
        }
    }

    /** A board that has just been mended may need a fresh start of its library. */
    private InterfaceAvailability open() throws GpibException {
        InterfaceAvailability board = workbench.bus(config).availability(chain.cancellation());
        if (board.problem().isEmpty()) {
            return board;
        }
        workbench.disconnect(config.name());
        return workbench.bus(config).availability(chain.cancellation());
    }

    private static Diagnosis diagnosisOf(Problem problem) {
        return switch (problem.code().orElse(ErrorCode.ECAP)) {
            case ENEB, EDVR, EHDL, EARG -> Diagnosis.NO_BOARD;
            case ELCK -> Diagnosis.ADAPTER_IN_USE;
            default -> Diagnosis.OTHER;
        };
    }
}
