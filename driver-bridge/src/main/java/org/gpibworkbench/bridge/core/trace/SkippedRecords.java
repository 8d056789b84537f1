package org.gpibworkbench.bridge.core.trace;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Problem;

/** The parts of a file that gave no call. */
final class SkippedRecords {
    private long count;
    private String first = "";

    void add(long line, UnreadableRecordException why) {
        if (count++ == 0) {
            first = "line " + line + ". " + why.getMessage();
        }
    }

    /** How many there were, and why the first was one. */
    Optional<String> summary() {
        return count == 0
                ? Optional.empty()
                : Optional.of(
                        count == 1
                                ? "One record was left out, at " + first
                                : count + " records were left out, the first at " + first);
    }

    /** What to tell the user, with any more remarks; empty if there is nothing. */
    Optional<Problem> caveat(Path file, String remarks) {
        String why = (summary().orElse("") + " " + remarks).strip();
        return why.isEmpty()
                ? Optional.empty()
                : Optional.of(new Problem(
                        file.getFileName() + (count == 0 ? " was imported." : " was read in part."),
                        why,
                        count == 0 ? "" : "Every other call is shown, and the file is unchanged."));
    }
}
