package org.gpibworkbench.bridge.core.trace;

import java.util.function.Consumer;

/** Numbers the calls that a tracer hears of, shortens their buffers, and hands them on one at a time and in order. */
public final class CallRecorder implements AutoCloseable {
    private final int bufferLimit;
    private final Consumer<TracedCall> sink;
    private final Tracer.Subscription subscription;
    private long number;
    private boolean closed;

    /**
     * Starts at once.
     *
     * @param lastNumber the number before the first call's
     */
    public CallRecorder(Tracer tracer, long lastNumber, BufferLimit limit, Consumer<TracedCall> sink) {
        this.number = lastNumber;
        this.bufferLimit = limit.bytes();
        this.sink = sink;
        this.subscription = tracer.listen(this::record);
    }

    /** Nothing reaches the sink once this has returned. */
    @Override
    public synchronized void close() {
        subscription.close();
        closed = true;
    }

    private synchronized void record(TracedCall call) {
        if (!closed) {
            sink.accept(call.kept(++number, bufferLimit));
        }
    }
}
