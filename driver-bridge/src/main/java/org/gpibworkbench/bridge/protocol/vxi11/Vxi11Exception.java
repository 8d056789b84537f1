package org.gpibworkbench.bridge.protocol.vxi11;

import java.io.IOException;

/** A gateway answers a call with an error. Unlike after any other {@link IOException}, the connection is in step. */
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

    /** Whether it says that the gateway is busy, and so nothing about what it has or can do. */
    public boolean isTemporary() {
        return error == Vxi11Error.LOCKED || error == Vxi11Error.OUT_OF_RESOURCES || error == Vxi11Error.TIMEOUT;
    }
}
