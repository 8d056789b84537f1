package org.gpibworkbench.bridge.server.ipc;

import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** A workbench, as an {@link IpcServer} sees it. */
record WorkbenchHost(Workbench workbench) implements IpcHost {
    @Override
    public Tracer tracer() {
        return workbench.tracer();
    }

    @Override
    public Driver driverFor(Caller guest, ApiFlavour flavour) {
        return workbench.driver(guest, () -> guest, flavour);
    }

    @Override
    public boolean isConfigured(InterfaceName name) {
        return workbench.isConfigured(name);
    }

    @Override
    public Lender lender() {
        return new LeaseService(workbench);
    }
}
