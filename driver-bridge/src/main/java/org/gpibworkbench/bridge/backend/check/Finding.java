package org.gpibworkbench.bridge.backend.check;

import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * What a check found.
 *
 * @param diagnosis present for every warning and failure, and for a check that was skipped to avoid disturbing another program
 * @param fix what to do, or empty
 * @param command a shell command that applies the fix, or empty
 */
public record Finding(Outcome outcome, Optional<Diagnosis> diagnosis, String evidence, String fix, String command) {
    public static Finding passed(String evidence) {
        return new Finding(Outcome.PASSED, Optional.empty(), evidence, "", "");
    }

    public static Finding skipped(String reason) {
        return new Finding(Outcome.SKIPPED, Optional.empty(), reason, "", "");
    }

    public static Finding warning(Diagnosis diagnosis, String evidence, String fix) {
        return failed(diagnosis, evidence, fix).as(Outcome.WARNING);
    }

    public static Finding failed(Diagnosis diagnosis, String evidence, String fix) {
        return new Finding(Outcome.FAILED, Optional.of(diagnosis), evidence, fix, "");
    }

    /** Returns a failure with the problem's own diagnosis, or with {@code otherwise} if the problem has none. */
    public static Finding failed(Diagnosis otherwise, Problem problem) {
        return failed(
                problem.diagnosis().orElse(otherwise),
                (problem.headline() + " " + problem.why()).strip(),
                problem.remedy());
    }

    public Finding as(Outcome other) {
        return new Finding(other, diagnosis, evidence, fix, command);
    }

    public Finding withFix(String other) {
        return new Finding(outcome, diagnosis, evidence, other, command);
    }

    public Finding withCommand(String line) {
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
