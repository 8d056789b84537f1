package org.gpibworkbench.bridge.backend.simulator;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * The behaviour of an instrument behind its bus interface. The bus handles addressing and the remote state, and calls
 * these methods one at a time. None of them may block. The default methods describe a device that can only listen.
 */
public interface SimulatedDevice {
    /** Receives data bytes. A message may arrive in any number of pieces. */
    void listen(Bytes data, boolean eoi);

    /** Notifies the device that the controller has addressed it to talk and is about to read data. */
    default void beginTalking() {}

    /**
     * Sends at most {@code limit} bytes, stopping after an EOS byte that ends the read. {@link OutputBuffer#take}
     * implements this contract.
     */
    default DataChunk talk(int limit, Eos eos) {
        return DataChunk.SILENCE;
    }

    /** Returns whether the device talks without being addressed, like an instrument that drives a plotter directly. */
    default boolean isTalkOnly() {
        return false;
    }

    /**
     * Returns the status byte and clears the service request. The result is empty if the device ignores serial polls.
     */
    default OptionalInt serialPoll() {
        return OptionalInt.empty();
    }

    /** Returns whether the device asserts SRQ. */
    default boolean requestsService() {
        return false;
    }

    /** Returns the individual status (ist) bit, which a parallel poll reports. */
    default boolean individualStatus() {
        return requestsService();
    }

    /** Handles Device Clear (DCL) or Selected Device Clear (SDC). */
    default void clear() {}

    /** Handles Group Execute Trigger (GET). */
    default void trigger() {}

    /**
     * Returns and clears the reason why the device could not process the data that it last received. If there is one,
     * the write fails with it.
     */
    default Optional<Problem> takeFailure() {
        return Optional.empty();
    }
}
