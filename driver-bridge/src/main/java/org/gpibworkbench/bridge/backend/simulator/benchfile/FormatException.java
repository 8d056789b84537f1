package org.gpibworkbench.bridge.backend.simulator.benchfile;

import org.gpibworkbench.bridge.gpib.GpibException;

/** Thrown for a format string or a pattern that Python would reject. Its message is a complete sentence. */
final class FormatException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String why;

    FormatException(String why) {
        super(why, null, false, false);
        this.why = why;
    }

    GpibException at(SourceLocation location) {
        return location.problem(why, "Correct the field, or the type under specs. Write {{ and }} for plain braces.");
    }
}
