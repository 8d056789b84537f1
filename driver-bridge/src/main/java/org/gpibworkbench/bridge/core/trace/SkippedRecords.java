package org.gpibworkbench.bridge.core.trace;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Problem;

/** Counts the records of a file that could not be read as calls. */
final class SkippedRecords {
    private long count;
    private String first = "";

    void add(long line, UnreadableRecordException why) {
        if (count++ == 0) {
            first = "line " + line + ". " + why.getMessage();
        }
    }

    /** Returns how many records were skipped and why the first one was, or empty if none was. */
    Optional<String> summary() {
        return count == 0
                ? Optional.empty()
                : Optional.of(
                        count == 1
                                ? "One record was left out, at " + first
                                : count + " records were left out, the first at " + first);
    }

    /** Returns a warning that combines the summary with other remarks, or empty if there is nothing to report. */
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
