package org.gpibworkbench.bridge.backend.simulator.scpi;

/** An instrument refuses a command. The error goes into its queue; nothing shows on the bus. */
public final class ScpiException extends Exception {
    private static final long serialVersionUID = 1L;

    private final ScpiError error;

    public ScpiException(ScpiError error) {
        super(error.name(), null, false, false);
        this.error = error;
    }

    ScpiError error() {
        return error;
    }
}
