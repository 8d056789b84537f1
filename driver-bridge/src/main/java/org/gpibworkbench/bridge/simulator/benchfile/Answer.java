package org.gpibworkbench.bridge.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * What comes of a command.
 *
 * @param reply empty for silence, which is not the same as a reply of no bytes
 * @param terminated whether the device's terminator follows the reply
 */
record Answer(Optional<Bytes> reply, boolean terminated, Manner manner) {
    Answer(Optional<Bytes> reply, Manner manner) {
        this(reply, true, manner);
    }

    static Answer of(Bytes reply, Manner manner) {
        return new Answer(Optional.of(reply), manner);
    }

    /** Whether it is {@code r: ""}. */
    boolean isBlank() {
        return reply.filter(Bytes::isEmpty).isPresent();
    }
}
