package org.gpibworkbench.bridge.server.vxi11;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** What was on the bus when sharing began. */
record SharedInstruments(List<Address> found, Optional<Address> inst0, Optional<Problem> advice) {
    /** Throws if the interface does not work. One that works and cannot scan can still be shared. */
    static SharedInstruments take(Bus bus, ShareOptions options, Cancellation cancellation) throws GpibException {
        Optional<Problem> unavailable = bus.availability(cancellation).problem();
        if (unavailable.isPresent()) {
            throw GpibException.failure(unavailable.get());
        }
        try {
            ScanResult scan = bus.scan(listener -> {}, cancellation);
            List<Address> found = scan.listeners();
            return new SharedInstruments(
                    found, options.instrument().or(() -> found.stream().findFirst()), scan.advice());
        } catch (GpibException e) {
            if (cancellation.isCancelled()) {
                throw e;
            }
            return new SharedInstruments(List.of(), options.instrument(), Optional.of(e.problem()));
        }
    }
}
