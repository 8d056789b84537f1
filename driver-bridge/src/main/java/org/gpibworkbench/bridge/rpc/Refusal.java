package org.gpibworkbench.bridge.rpc;

import java.io.IOException;

/** A gateway answers a call with an error. Unlike after any other {@link IOException}, the connection is in step. */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1L;

    private final DeviceError error;

    private Refusal(int number) {
        super("VXI-11 error " + number + ", " + DeviceError.of(number).meaning());
        this.error = DeviceError.of(number);
    }

    public Refusal(DeviceError error) {
        this(error.number());
    }

    /** Throws unless the error field of a call's results is 0. */
    public static void check(int number) throws Refusal {
        if (number != 0) {
            throw new Refusal(number);
        }
    }

    public static Refusal notSupported() {
        return new Refusal(DeviceError.NOT_SUPPORTED);
    }

    public DeviceError error() {
        return error;
    }

    /** Whether it says that the gateway is busy, and so nothing about what it has or can do. */
    public boolean isTemporary() {
        return error == DeviceError.LOCKED || error == DeviceError.OUT_OF_RESOURCES || error == DeviceError.TIMEOUT;
    }
}
