package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.check.CheckContext;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;

/** Checks each step from loading a native library to opening one of its boards. */
final class BoardChecks {
    private final CheckContext context;
    private final InterfaceConfig config;
    private final CheckSequence sequence;

    BoardChecks(CheckContext context) {
        this.context = context;
        this.config = context.config();
        this.sequence = context.sequence();
    }

    /** Runs the checks. {@code installed} is empty if no installed library loads. */
    void run(Optional<NativeLibrary> installed) throws GpibException {
        Optional<Path> named = config.get(NativeProvider.LIBRARY);
        Optional<NativeLibrary> library = named.isPresent() ? load(named.get()) : installed;
        if (library.isEmpty()) {
            sequence.stop();
        } else if (library.get().flavour() == LibraryFlavour.LINUX_GPIB) {
            Path file = library.get().file();
            new LinuxGpibChecks(context.machine(), file, config.get(Fields.BOARD), ask(file)).addTo(sequence);
        }
        sequence.check("The board opens", () -> {
            try {
                return Finding.passed("Board " + config.get(Fields.BOARD) + " of " + open());
            } catch (GpibException e) {
                return Finding.failed(diagnosisOf(e.problem()), e.problem());
            }
        });
    }

    private Optional<NativeLibrary> load(Path file) throws GpibException {
        var loaded = new ArrayList<NativeLibrary>();
        sequence.check("Its library loads", () -> {
            try (var driver = new LibraryProcess(file)) {
                loaded.add(driver.library(sequence.cancellation()));
                return Finding.passed(DriverSurvey.describe(loaded.get(0)));
            } catch (GpibException e) {
                return Finding.failed(Diagnosis.BAD_LIBRARY, e.problem());
            }
        });
        return loaded.stream().findFirst();
    }

    /**
     * Queries the board's address, which causes no bus traffic. It uses a new process, because a process reads
     * gpib.conf only once.
     */
    private Result ask(Path library) {
        try (Driver driver = new LibraryProcess(library)) {
            return driver.call(Call.ibask(config.get(Fields.BOARD), Option.PAD), sequence.cancellation());
        }
    }

    /** Opens the board, and retries once after restarting its library, which a board that was just fixed may need. */
    private String open() throws GpibException {
        try {
            return context.open();
        } catch (GpibException e) {
            Problems.throwIfCancelled(sequence.cancellation());
            context.disconnect();
            return context.open();
        }
    }

    private static Diagnosis diagnosisOf(Problem problem) {
        return switch (problem.code().orElse(ErrorCode.ECAP)) {
            case ENEB, EDVR, EHDL, EARG -> Diagnosis.NO_BOARD;
            case ELCK -> Diagnosis.ADAPTER_IN_USE;
            default -> Diagnosis.OTHER;
        };
    }
}
