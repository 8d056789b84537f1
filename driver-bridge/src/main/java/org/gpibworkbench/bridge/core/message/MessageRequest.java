package org.gpibworkbench.bridge.core.message;

import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * A write, a read, or a query. A query runs as one job, so no other bus traffic comes between its write and its read.
 *
 * @param message what to write, before its termination is added
 * @param sink where the reply goes as it arrives, with no limit on size, instead of into its {@link Transfer}
 * @param expectsBlock whether the reply should be a block, so that a stray terminator before it does not end the read
 * @param warnings the handler for warnings about late replies; empty to use the workbench's handler
 */
public record MessageRequest(
        Optional<Bytes> message,
        boolean reads,
        Optional<OutputStream> sink,
        Progress progress,
        boolean expectsBlock,
        Optional<Consumer<Problem>> warnings) {
    private MessageRequest(Optional<Bytes> message, boolean reads) {
        this(message, reads, Optional.empty(), (received, announced) -> {}, false, Optional.empty());
    }

    public static MessageRequest query(Bytes message) {
        return new MessageRequest(Optional.of(message), true);
    }

    public static MessageRequest write(Bytes message) {
        return new MessageRequest(Optional.of(message), false);
    }

    public static MessageRequest read() {
        return new MessageRequest(Optional.empty(), true);
    }

    public MessageRequest streamingTo(OutputStream out) {
        return new MessageRequest(message, reads, Optional.of(out), progress, expectsBlock, warnings);
    }

    public MessageRequest reportingTo(Progress listener) {
        return new MessageRequest(message, reads, sink, listener, expectsBlock, warnings);
    }

    public MessageRequest expectingBlock() {
        return new MessageRequest(message, reads, sink, progress, true, warnings);
    }

    public MessageRequest warningTo(Consumer<Problem> listener) {
        return new MessageRequest(message, reads, sink, progress, expectsBlock, Optional.of(listener));
    }

    /**
     * Is notified as a reply arrives, with the bytes received so far and the length that a block header has announced.
     */
    public interface Progress {
        void update(long received, OptionalLong announced);
    }
}
