package org.gpibworkbench.bridge.testing.vxi11;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;

/**
 * What a link leads to.
 *
 * @param device empty for the interface itself
 */
record LinkTarget(GatewayBus bus, Optional<Address> device) {
    /** For a call that is not supported on the interface. */
    Address instrument() throws Fault {
        return device.orElseThrow(() -> new Fault(Fault.UNSUPPORTED));
    }
}
