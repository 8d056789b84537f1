package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.file.Path;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A line of a bench file. It is kept after loading, because some errors appear only when a command is executed. */
record SourceLocation(Path file, int line) {
    static final String KIND = "bench file";

    GpibException problem(String why, String remedy) {
        return new ConfigSyntaxException(line, why, remedy).in(KIND, file, "");
    }
}
