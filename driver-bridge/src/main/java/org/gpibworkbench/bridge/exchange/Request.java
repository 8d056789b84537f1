package org.gpibworkbench.bridge.exchange;

import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * A write, a read, or both as one job that nothing else on the bus can come between.
 *
 * @param message what to write, before its termination is added
 * @param sink where the reply goes as it arrives, with no limit on size, instead of into its {@link Transfer}
 * @param expectsBlock whether the reply should be a block, so that a stray terminator before it does not end the read
 * @param warnings what hears of late replies, if not the workbench's own handler
 */
public record Request(
        Optional<Bytes> message,
        boolean reads,
        Optional<OutputStream> sink,
        Progress progress,
        boolean expectsBlock,
        Optional<Consumer<Problem>> warnings) {
    private Request(Optional<Bytes> message, boolean reads) {
        this(message, reads, Optional.empty(), (received, announced) -> {}, false, Optional.empty());
    }

    public static Request query(Bytes message) {
        return new Request(Optional.of(message), true);
    }

    public static Request write(Bytes message) {
        return new Request(Optional.of(message), false);
    }

    public static Request read() {
        return new Request(Optional.empty(), true);
    }

    public Request streamingTo(OutputStream out) {
        return new Request(message, reads, Optional.of(out), progress, expectsBlock, warnings);
    }

    public Request reportingTo(Progress listener) {
        return new Request(message, reads, sink, listener, expectsBlock, warnings);
    }

    public Request expectingBlock() {
        return new Request(message, reads, sink, progress, true, warnings);
    }

    public Request warningTo(Consumer<Problem> listener) {
        return new Request(message, reads, sink, progress, expectsBlock, Optional.of(listener));
    }

    /** Hears of a reply as it arrives, with the length that a block in it has announced. */
    public interface Progress {
        void update(long received, OptionalLong announced);
    }
}
