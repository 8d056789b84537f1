package org.gpibworkbench.bridge.exchange;

import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.reply.StatusByte;

/** An instrument's request for service, which has been answered by polling it. */
public record ServiceRequest(Address address, StatusByte status) {
    @Override
    public String toString() {
        return "Address " + address + " asked for service. Status byte " + status;
    }
}
