package org.gpibworkbench.bridge.backend.check;

import java.util.List;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The troubleshooting checks of one kind of interface, which end where the checks of the bus begin. An instance serves
 * one run of the Troubleshooter on one thread, so it can remember what it has found. The methods are called in the
 * order in which they are declared. They must send no data to any instrument, and throw only if they are cancelled.
 */
public interface InterfaceChecks {
    /**
     * Checks the software that this kind needs, such as a driver.
     *
     * @param examined the interfaces that this run examines, of every kind
     * @param everything whether the run is about the whole computer, rather than one interface
     */
    default void checkDriver(List<InterfaceConfig> examined, boolean everything, CheckSequence sequence)
            throws GpibException {}

    /** Adds the interfaces that a run about the whole computer should examine, although they are not configured. */
    default Configuration addDetected(Configuration configuration) {
        return configuration;
    }

    /** Checks the connection to one interface of this kind. If every check passes, the interface can be opened. */
    void checkConnection(CheckContext context) throws GpibException;
}
