package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** The client of one core channel connection. */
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

    /** Returns a cancellation that is triggered when the connection ends. */
    Cancellation gone() {
        return gone;
    }
}
