package org.gpibworkbench.bridge.simulator.benchfile;

import java.nio.file.Path;
import org.gpibworkbench.bridge.config.Fault;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A line of a bench file. Some mistakes show only when a command reaches them, so it outlives the loading. */
record Place(Path file, int line) {
    static final String KIND = "bench file";

    GpibException problem(String why, String remedy) {
        return new Fault(line, why, remedy).in(KIND, file, "");
    }
}
