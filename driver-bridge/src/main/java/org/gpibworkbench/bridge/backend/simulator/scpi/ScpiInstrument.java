package org.gpibworkbench.bridge.backend.simulator.scpi;

/** The model-specific part of a SCPI instrument. {@link ScpiDevice} supplies the parts that all instruments share. */
public interface ScpiInstrument {
    /** Returns the reply to {@code *IDN?}: maker, model, serial number and firmware. */
    String identity();

    /** Adds the instrument's commands and settings. It is called once. */
    void declare(CommandSet commands);

    /** Performs any part of {@code *RST} that goes beyond restoring each declared setting to its preset. */
    default void reset() {}

    /** Handles {@code *TRG} or Group Execute Trigger. */
    default void trigger() throws ScpiException {
        throw new ScpiException(ScpiError.TRIGGER_IGNORED);
    }
}
