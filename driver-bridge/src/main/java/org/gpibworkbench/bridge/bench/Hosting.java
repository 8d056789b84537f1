package org.gpibworkbench.bridge.bench;

import org.gpibworkbench.bridge.driver.Driver;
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
    public Driver driverFor(Caller guest) {
        return workbench.driver(guest, () -> guest);
    }

    @Override
    public Lender lender() {
        return new Loans(workbench);
    }
}
