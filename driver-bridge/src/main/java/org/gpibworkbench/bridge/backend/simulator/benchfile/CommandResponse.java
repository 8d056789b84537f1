package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * What comes of a command.
 *
 * @param reply empty for silence, which is not the same as a reply of no bytes
 * @param terminated whether the device's terminator follows the reply
 */
record CommandResponse(Optional<Bytes> reply, boolean terminated, ResponseOptions manner) {
    CommandResponse(Optional<Bytes> reply, ResponseOptions manner) {
        this(reply, true, manner);
    }

    static CommandResponse of(Bytes reply, ResponseOptions manner) {
        return new CommandResponse(Optional.of(reply), manner);
    }

    /** Whether it is {@code r: ""}. */
    boolean isBlank() {
        return reply.filter(Bytes::isEmpty).isPresent();
    }
}
