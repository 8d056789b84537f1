package org.gpibworkbench.bridge.backend.check;

import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;

/** One interface that the Troubleshooter is examining. */
public interface CheckContext {
    InterfaceConfig config();

    /** The sequence in which the interface's checks run. */
    CheckSequence sequence();

    HostMachine machine();

    /** Whether the adapter must be left alone if another program may be using it. */
    boolean mustNotDisturb();

    /** Whether the user asked about this interface in particular. */
    boolean wasNamed();

    /** Opens the interface through its own back end, unless it is open already, and describes its driver or firmware. */
    String open() throws GpibException;

    /** Closes the interface, so that the next {@link #open} starts afresh. */
    void disconnect();
}
