package org.gpibworkbench.bridge.tool.doctor;

import org.gpibworkbench.bridge.backend.check.CheckContext;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/** Gives a provider's checks access to one of a workbench's interfaces. */
record WorkbenchCheckContext(
        Workbench workbench, InterfaceConfig config, CheckSequence sequence, boolean mustNotDisturb, boolean wasNamed)
        implements CheckContext {
    @Override
    public HostMachine machine() {
        return workbench.machine();
    }

    @Override
    public String open() throws GpibException {
        InterfaceAvailability availability = workbench.bus(config).availability(sequence.cancellation());
        if (availability.problem().isPresent()) {
            throw GpibException.failure(availability.problem().get());
        }
        return availability.driver();
    }

    @Override
    public void disconnect() {
        workbench.disconnect(config.name());
    }
}
