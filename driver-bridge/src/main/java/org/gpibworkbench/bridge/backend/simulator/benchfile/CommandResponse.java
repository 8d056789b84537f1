package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * The result of a command.
 *
 * @param reply the reply, or empty if the device sends none, which differs from a reply of zero bytes
 * @param terminated whether the device's terminator follows the reply
 */
record CommandResponse(Optional<Bytes> reply, boolean terminated, ResponseOptions options) {
    CommandResponse(Optional<Bytes> reply, ResponseOptions options) {
        this(reply, true, options);
    }

    static CommandResponse of(Bytes reply, ResponseOptions options) {
        return new CommandResponse(Optional.of(reply), options);
    }

    /** Returns whether the reply has zero bytes, as {@code r: ""} specifies. */
    boolean isBlank() {
        return reply.filter(Bytes::isEmpty).isPresent();
    }
}
