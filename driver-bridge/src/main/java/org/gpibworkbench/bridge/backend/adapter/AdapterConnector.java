package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The way to one adapter. Nothing touches the network or a port before {@link #connect}. */
public interface AdapterConnector {
    /**
     * Opens the adapter and checks that it is what it should be, with no bus traffic.
     *
     * @throws GpibException with ENEB and a remedy, if it is off, silent past the deadline, or something else
     */
    Adapter connect(Deadline deadline) throws GpibException;
}
