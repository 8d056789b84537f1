package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;

/** The kind of connection through which an adapter is reached. */
enum PrologixTransport {
    NETWORK(
            Duration.ZERO,
            "The adapter closed the connection, or the network failed. It serves one client at a time, so another"
                    + " program may have connected to it.",
            "Check the address, the port and the interface's type, and that no other program is using the adapter."),
    /**
     * A serial port. Opening it restarts many Arduino boards, which ignore input until their boot loader has finished.
     */
    SERIAL(
            Duration.ofSeconds(2),
            "The serial port stopped working, as it does when the adapter is unplugged.",
            "Check that this is the adapter's port, and for an AR488 the baud rate. Then unplug it and plug it in again.");

    private final Duration bootTime;
    private final String lossMessage;
    private final String remedy;

    PrologixTransport(Duration bootTime, String lossMessage, String remedy) {
        this.bootTime = bootTime;
        this.lossMessage = lossMessage;
        this.remedy = remedy;
    }

    /** Returns how long an adapter may ignore input after the link is opened. */
    Duration bootTime() {
        return bootTime;
    }

    /** Returns the explanation for a broken link. */
    String lossMessage() {
        return lossMessage;
    }

    /** Returns the advice for a link that opens but on which no adapter answers. */
    String remedy() {
        return remedy;
    }
}
