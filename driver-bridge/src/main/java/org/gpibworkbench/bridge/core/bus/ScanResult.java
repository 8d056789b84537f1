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
        /** Found by serial poll, which can miss some. */
        POLLED,
        NOTHING_FOUND,
        /** More instruments than a bus is built for. They are listed. */
        CROWDED,
        EVERY_ADDRESS_LISTENS
    }

    /** Hears of a scan as it goes, on the scanning thread. */
    public interface Observer {
        void found(Address listener);

        /** How much is done, from 0 to 1. */
        default void progress(double fraction) {}
    }
}
