package org.gpibworkbench.bridge.core.message;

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

    /** Hears of a reply as it arrives, with the length that a block in it has announced. */
    public interface Progress {
        void update(long received, OptionalLong announced);
    }
}
