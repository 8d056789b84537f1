package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.file.Path;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A line of a bench file. Some mistakes show only when a command reaches them, so it outlives the loading. */
record SourceLocation(Path file, int line) {
    static final String KIND = "bench file";

    GpibException problem(String why, String remedy) {
        return new ConfigSyntaxException(line, why, remedy).in(KIND, file, "");
    }
}
