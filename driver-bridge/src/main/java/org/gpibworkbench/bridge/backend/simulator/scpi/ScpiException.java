package org.gpibworkbench.bridge.backend.simulator.scpi;

/** Thrown when an instrument rejects a command. The error goes into the error queue, and the write still succeeds. */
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
