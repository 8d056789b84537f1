package org.gpibworkbench.bridge.tool.doctor;

import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * What a check found.
 *
 * @param diagnosis present for every warning and failure, and for a check that was held back
 * @param fix what to do, or empty
 * @param command a line for a shell that does it, or empty
 */
public record Finding(Outcome outcome, Optional<Diagnosis> diagnosis, String evidence, String fix, String command) {
    static Finding passed(String evidence) {
        return new Finding(Outcome.PASSED, Optional.empty(), evidence, "", "");
    }

    static Finding skipped(String reason) {
        return new Finding(Outcome.SKIPPED, Optional.empty(), reason, "", "");
    }

    static Finding warning(Diagnosis diagnosis, String evidence, String fix) {
        return failed(diagnosis, evidence, fix).as(Outcome.WARNING);
    }

    static Finding failed(Diagnosis diagnosis, String evidence, String fix) {
        return new Finding(Outcome.FAILED, Optional.of(diagnosis), evidence, fix, "");
    }

    /** Under the problem's own diagnosis if it has one, and otherwise under this. */
    static Finding failed(Diagnosis otherwise, Problem problem) {
        return failed(
                problem.diagnosis().orElse(otherwise),
                (problem.headline() + " " + problem.why()).strip(),
                problem.remedy());
    }

    Finding as(Outcome other) {
        return new Finding(other, diagnosis, evidence, fix, command);
    }

    Finding withFix(String other) {
        return new Finding(outcome, diagnosis, evidence, other, command);
    }

    Finding withCommand(String line) {
        return new Finding(outcome, diagnosis, evidence, fix, line);
    }

    public enum Outcome {
        PASSED,
        WARNING,
        FAILED,
        SKIPPED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
