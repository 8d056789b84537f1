package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;

/** What an adapter is reached through. */
enum PrologixTransport {
    NETWORK(
            Duration.ZERO,
            "The adapter closed the connection, or the network failed. It serves one client at a time, so another"
                    + " program may have connected to it.",
            "Check the address, the port and the interface's type, and that no other program is using the adapter."),
    /** Opening the port restarts many Arduino boards, and they hear nothing until their boot loader has finished. */
    SERIAL(
            Duration.ofSeconds(2),
            "The serial port stopped working, as it does when the adapter is unplugged.",
            "Check that this is the adapter's port, and for an AR488 the baud rate. Then unplug it and plug it in again.");

    private final Duration bootTime;
    private final String loss;
    private final String remedy;

    PrologixTransport(Duration bootTime, String loss, String remedy) {
        this.bootTime = bootTime;
        this.loss = loss;
        this.remedy = remedy;
    }

    /** How long an adapter may be deaf after the link is opened. */
    Duration bootTime() {
        return bootTime;
    }

    /** What it means when the link breaks. */
    String loss() {
        return loss;
    }

    /** What to do when the link opens but no adapter answers. */
    String remedy() {
        return remedy;
    }
}
