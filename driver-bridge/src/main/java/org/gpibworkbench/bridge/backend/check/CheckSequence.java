package org.gpibworkbench.bridge.backend.check;

import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/** A series of checks, each of which depends on those before it. After a failure, the rest are reported as skipped. */
public final class CheckSequence {
    private final String subject;
    private final Optional<InterfaceName> bus;
    private final Consumer<CheckResult> report;
    private final Cancellation cancellation;
    private boolean stopped;

    public CheckSequence(
            String subject, Optional<InterfaceName> bus, Consumer<CheckResult> report, Cancellation cancellation) {
        this.subject = subject;
        this.bus = bus;
        this.report = report;
        this.cancellation = cancellation;
    }

    /**
     * Runs one check and reports its result. It throws only on cancellation, which says nothing about what was being
     * checked.
     */
    public void check(String title, Examination examination) throws GpibException {
        Finding finding;
        try {
            finding = stopped ? Finding.skipped("") : examination.run();
        } catch (GpibException e) {
            finding = Finding.failed(Diagnosis.OTHER, e.problem());
        }
        if (cancellation.isCancelled()) {
            throw GpibException.failure(new Problem(
                    "Troubleshooting was cancelled.", "", "Run it again for the other checks.", ErrorCode.EABO));
        }
        stopped |= finding.outcome() == Outcome.FAILED;
        report.accept(new CheckResult(subject, bus, title, finding));
    }

    /** Skips the remaining checks, even though none in this sequence has failed. */
    public void stop() {
        stopped = true;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    public interface Examination {
        Finding run() throws GpibException;
    }
}
