package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Connects to one adapter. It does not use the network or a serial port until {@link #connect} is called. */
public interface AdapterConnector {
    /**
     * Opens the adapter and checks that it is of the expected type, with no bus traffic.
     *
     * @throws GpibException with ENEB and a remedy, if the adapter is off, does not answer before the deadline, or is
     *     another kind of device
     */
    Adapter connect(Deadline deadline) throws GpibException;
}
