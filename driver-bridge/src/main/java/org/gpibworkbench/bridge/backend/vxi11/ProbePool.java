package org.gpibworkbench.bridge.backend.vxi11;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Looks at the hosts that answered discovery side by side, so that a slow one holds up no other. */
final class ProbePool implements AutoCloseable {
    private static final int MOST_AT_ONCE = 64;
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final ExecutorService threads =
            Executors.newFixedThreadPool(MOST_AT_ONCE, Threads.named("VXI-11 discovery"));
    private final List<CompletableFuture<Void>> started = new ArrayList<>();
    private final Consumer<NetworkDevice> found;
    private final Cancellation cancellation;

    ProbePool(Consumer<NetworkDevice> found, Cancellation cancellation) {
        this.found = found;
        this.cancellation = cancellation;
    }

    /** Its time runs from now, even if it must wait for a thread, so no number of hosts can prolong discovery. */
    void start(Function<Deadline, Optional<NetworkDevice>> visit) {
        var deadline = new Deadline(PATIENCE, cancellation);
        started.add(CompletableFuture.runAsync(
                () -> {
                    if (!deadline.isOver()) {
                        visit.apply(deadline).ifPresent(this::report);
                    }
                },
                threads));
    }

    /** Waits for every visit, even after a cancellation, so that each has destroyed its links. */
    @Override
    public void close() {
        threads.shutdown();
        CompletableFuture.allOf(started.toArray(CompletableFuture[]::new)).join();
    }

    private synchronized void report(NetworkDevice device) {
        found.accept(device);
    }
}
