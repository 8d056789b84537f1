package org.gpibworkbench.bridge.backend.simulator;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * What an instrument does behind its bus interface. The bus looks after addressing and the remote state, and calls
 * these methods one at a time. None of them may block. The defaults describe a device that can only listen.
 */
public interface SimulatedDevice {
    /** Takes data bytes. A message may come in any number of pieces. */
    void listen(Bytes data, boolean eoi);

    /** The controller has made this device the talker, and is about to read data. */
    default void beginTalking() {}

    /** Sends at most {@code limit} bytes, and none after one that ends the read. {@link OutputBuffer} does just that. */
    default DataChunk talk(int limit, Eos eos) {
        return DataChunk.SILENCE;
    }

    /** Whether the device talks without being addressed, as one that is set to drive a plotter directly does. */
    default boolean isTalkOnly() {
        return false;
    }

    /** Gives the status byte, if the device answers polls, and withdraws its request for service. */
    default OptionalInt serialPoll() {
        return OptionalInt.empty();
    }

    /** Whether the device asserts SRQ. */
    default boolean requestsService() {
        return false;
    }

    /** The flag that a parallel poll reports. */
    default boolean individualStatus() {
        return requestsService();
    }

    /** Acts on Device Clear, selected or not. */
    default void clear() {}

    /** Acts on Group Execute Trigger. */
    default void trigger() {}

    /** Why the device could not be simulated for what it last heard, told once. That fails the write. */
    default Optional<Problem> takeFailure() {
        return Optional.empty();
    }
}
