package org.gpibworkbench.bridge.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.simulator.SimulatedBus;

/** For tests of other packages. */
public final class Workbenches {
    private Workbenches() {}

    /** With this bus as GPIB0, and a demo bench as GPIB1. */
    public static Workbench simulating(SimulatedBus bus, Path folder) throws IOException, GpibException {
        return Rig.simulating(bus, folder).workbench;
    }
}
