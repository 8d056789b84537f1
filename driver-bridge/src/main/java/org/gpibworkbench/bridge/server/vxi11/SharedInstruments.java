package org.gpibworkbench.bridge.server.vxi11;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** The instruments that a scan found when sharing started. */
record SharedInstruments(List<Address> found, Optional<Address> inst0, Optional<Problem> advice) {
    /**
     * Scans the bus, and throws if the interface does not work. An interface that works but cannot scan can be shared.
     */
    static SharedInstruments scan(Bus bus, ShareOptions options, Cancellation cancellation) throws GpibException {
        Optional<Problem> unavailable = bus.availability(cancellation).problem();
        if (unavailable.isPresent()) {
            throw GpibException.failure(unavailable.get());
        }
        try {
            ScanResult result = bus.scan(listener -> {}, cancellation);
            List<Address> found = result.listeners();
            return new SharedInstruments(
                    found, options.instrument().or(() -> found.stream().findFirst()), result.advice());
        } catch (GpibException e) {
            if (cancellation.isCancelled()) {
                throw e;
            }
            return new SharedInstruments(List.of(), options.instrument(), Optional.of(e.problem()));
        }
    }
}
