package org.gpibworkbench.bridge.util.net;

import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.Selector;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Waits for channels to become ready. Cancellation ends the wait at once, without closing any channel. */
final class ChannelSelector implements AutoCloseable {
    private final Selector selector;

    ChannelSelector() throws IOException {
        selector = Selector.open();
    }

    void watch(SelectableChannel channel, int operations) throws IOException {
        channel.configureBlocking(false).register(selector, operations);
    }

    /** Returns when a channel may be ready or the deadline has expired. An interrupt counts as cancellation. */
    void await(Deadline deadline) throws IOException {
        try (Cancellation.Registration unused = deadline.cancellation().onCancel(selector::wakeup)) {
            selector.select(key -> {}, deadline.remaining().toMillis() + 1);
        }
        if (Thread.currentThread().isInterrupted()) {
            deadline.cancellation().cancel();
        }
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }
}
