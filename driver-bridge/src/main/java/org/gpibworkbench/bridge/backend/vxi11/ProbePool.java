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

/** Probes the hosts that answered discovery in parallel, so that a slow host does not delay the others. */
final class ProbePool implements AutoCloseable {
    private static final int MAX_THREADS = 64;
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private final ExecutorService threads =
            Executors.newFixedThreadPool(MAX_THREADS, Threads.named("VXI-11 discovery"));
    private final List<CompletableFuture<Void>> started = new ArrayList<>();
    private final Consumer<NetworkDevice> found;
    private final Cancellation cancellation;

    ProbePool(Consumer<NetworkDevice> found, Cancellation cancellation) {
        this.found = found;
        this.cancellation = cancellation;
    }

    /**
     * Starts a probe. Its timeout runs from now, even if it has to wait for a thread, so that the number of hosts
     * cannot prolong discovery.
     */
    void start(Function<Deadline, Optional<NetworkDevice>> probe) {
        var deadline = new Deadline(TIMEOUT, cancellation);
        started.add(CompletableFuture.runAsync(
                () -> {
                    if (!deadline.isOver()) {
                        probe.apply(deadline).ifPresent(this::report);
                    }
                },
                threads));
    }

    /** Waits for every probe, even after a cancellation, so that each has destroyed its links. */
    @Override
    public void close() {
        threads.shutdown();
        CompletableFuture.allOf(started.toArray(CompletableFuture[]::new)).join();
    }

    private synchronized void report(NetworkDevice device) {
        found.accept(device);
    }
}
