package org.gpibworkbench.app.log;

import org.gpibworkbench.bridge.gpib.Problem;

/**
 * An unexpected exception, prepared for reporting.
 *
 * @param summary its type and message, on one short line
 * @param details what a report of it needs: the time, the thread, versions and the stack trace
 * @param whereabouts a sentence that says where the details were written, or why they were not
 */
public record Incident(String summary, String details, String whereabouts, boolean logged) {
    public Problem problem() {
        return new Problem(
                "Something went wrong inside GPIB Workbench.",
                summary,
                "Try again, and report it if it recurs. " + whereabouts);
    }

    /** Returns the text for a terminal, which includes the details if they could not be logged. */
    @Override
    public String toString() {
        return problem() + (logged ? "" : "\n" + details.strip());
    }
}
