package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** The other end of one connection to the core channel. */
final class GatewayClient {
    private final Ipv4Address address;
    private final InterruptChannel interrupts;
    private final Cancellation gone = new Cancellation();

    GatewayClient(Ipv4Address address) {
        this.address = address;
        this.interrupts = new InterruptChannel(address, gone);
    }

    Ipv4Address address() {
        return address;
    }

    InterruptChannel interrupts() {
        return interrupts;
    }

    /** Cancelled once the connection is at its end. */
    Cancellation gone() {
        return gone;
    }
}
