package org.gpibworkbench.bridge.backend.simulator.scpi;

/** The part of a SCPI instrument that is its own. {@link ScpiDevice} supplies the rest. */
public interface ScpiInstrument {
    /** The reply to {@code *IDN?}: maker, model, serial number and firmware. */
    String identity();

    /** Adds the instrument's commands and settings. It is called once. */
    void declare(CommandSet commands);

    /** Does what {@code *RST} asks, beyond returning each declared setting to its preset. */
    default void reset() {}

    /** Acts on {@code *TRG} or Group Execute Trigger. */
    default void trigger() throws ScpiException {
        throw new ScpiException(ScpiError.TRIGGER_IGNORED);
    }
}
