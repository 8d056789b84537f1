package org.gpibworkbench.bridge.bench;

import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.support.ApiFlavour;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.relay.Host;
import org.gpibworkbench.bridge.trace.Caller;
import org.gpibworkbench.bridge.trace.Tracer;

/** A workbench, as the relay's server sees it. */
record Hosting(Workbench workbench) implements Host {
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
        return new Loans(workbench);
    }
}
