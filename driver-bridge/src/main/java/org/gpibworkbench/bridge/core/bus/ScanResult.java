package org.gpibworkbench.bridge.core.bus;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * What a finished scan found.
 *
 * @param listeners in address order; empty if every address seemed to listen, since none can then be trusted
 * @param advice causes and remedies, for any outcome but {@link Outcome#FOUND}
 */
public record ScanResult(Outcome outcome, List<Address> listeners, Optional<Problem> advice) {
    public enum Outcome {
        FOUND,
        /** The instruments were found by serial poll, which can miss some. */
        POLLED,
        NOTHING_FOUND,
        /** There are more instruments than a bus supports. They are still listed. */
        CROWDED,
        EVERY_ADDRESS_LISTENS
    }

    /** Is notified of a scan's progress, on the scanning thread. */
    public interface Observer {
        void found(Address listener);

        /** Reports the fraction of the scan that is complete, from 0 to 1. */
        default void progress(double fraction) {}
    }
}
