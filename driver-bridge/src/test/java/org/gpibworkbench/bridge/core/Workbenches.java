package org.gpibworkbench.bridge.core;

import java.io.IOException;
import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Creates workbenches for the tests of other packages. */
public final class Workbenches {
    private Workbenches() {}

    /** Creates a workbench with this bus as GPIB0, and a demo bench as GPIB1. */
    public static Workbench simulating(SimulatedBus bus, Path folder) throws IOException, GpibException {
        return TestWorkbench.simulating(bus, folder).workbench;
    }

    /** Returns a workbench whose GPIB0 has these settings, and is the adapter that the connector reaches. */
    public static Workbench connectedBy(AdapterConnector connector, String settings, Path folder)
            throws IOException, GpibException {
        Workbench workbench = new TestWorkbench(folder, "interfaces:\n  GPIB0: {" + settings + "}\n").workbench;
        workbench.bus(workbench.find(TestBackends.NAME), () -> new AdapterBackend(TestBackends.NAME, connector));
        return workbench;
    }
}
