package org.gpibworkbench.bridge.tool.codegen;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A write, a read, or both.
 *
 * @param message what to write, as it was typed, before its termination is added
 */
public record SampleStep(Optional<Bytes> message, boolean reads) {
    public SampleStep {
        if (message.isEmpty() && !reads) {
            throw new IllegalArgumentException("A step writes, reads or does both");
        }
    }

    /** A query if the message has a question mark, and otherwise a write. */
    public static SampleStep sending(Bytes message) {
        return new SampleStep(Optional.of(message), message.toLatin1().contains("?"));
    }
}
