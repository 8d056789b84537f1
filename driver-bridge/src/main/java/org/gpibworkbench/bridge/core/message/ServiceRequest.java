package org.gpibworkbench.bridge.core.message;

import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;

/** An instrument's request for service, which has been answered by polling it. */
public record ServiceRequest(Address address, StatusByte status) {
    @Override
    public String toString() {
        return "Address " + address + " asked for service. Status byte " + status;
    }
}
