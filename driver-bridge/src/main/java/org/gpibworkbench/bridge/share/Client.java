package org.gpibworkbench.bridge.share;

import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.net.Ipv4;

/** The other end of one connection to the core channel. */
final class Client {
    private final Ipv4 address;
    private final InterruptChannel interrupts;
    private final Cancellation gone = new Cancellation();

    Client(Ipv4 address) {
        this.address = address;
        this.interrupts = new InterruptChannel(address, gone);
    }

    Ipv4 address() {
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
