package org.gpibworkbench.bridge.protocol.vxi11;

import java.io.IOException;

/** An error code in a gateway's reply. Unlike other {@link IOException}s, it leaves the connection usable. */
public final class Vxi11Exception extends IOException {
    private static final long serialVersionUID = 1L;

    private final Vxi11Error error;

    private Vxi11Exception(int number) {
        super("VXI-11 error " + number + ", " + Vxi11Error.of(number).meaning());
        this.error = Vxi11Error.of(number);
    }

    public Vxi11Exception(Vxi11Error error) {
        this(error.number());
    }

    /** Throws unless the error field of a call's results is 0. */
    public static void check(int number) throws Vxi11Exception {
        if (number != 0) {
            throw new Vxi11Exception(number);
        }
    }

    public static Vxi11Exception notSupported() {
        return new Vxi11Exception(Vxi11Error.NOT_SUPPORTED);
    }

    public Vxi11Error error() {
        return error;
    }

    /**
     * Returns whether the error only means that the gateway is busy, and so says nothing about its devices or
     * capabilities.
     */
    public boolean isTemporary() {
        return error == Vxi11Error.LOCKED || error == Vxi11Error.OUT_OF_RESOURCES || error == Vxi11Error.TIMEOUT;
    }
}
