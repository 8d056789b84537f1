package org.gpibworkbench.bridge.bench;

import java.io.OutputStream;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A write, a read, or both as one job that nothing else on the bus can come between.
 *
 * @param message what to write, before its termination is added
 * @param sink where the reply goes as it arrives, with no limit on size, instead of into its {@link Transfer}
 */
public record Request(Optional<Bytes> message, boolean reads, Optional<OutputStream> sink) {
    public static Request query(Bytes message) {
        return new Request(Optional.of(message), true, Optional.empty());
    }

    public static Request write(Bytes message) {
        return new Request(Optional.of(message), false, Optional.empty());
    }

    public static Request read() {
        return new Request(Optional.empty(), true, Optional.empty());
    }

    public Request streamingTo(OutputStream out) {
        return new Request(message, reads, Optional.of(out));
    }
}
