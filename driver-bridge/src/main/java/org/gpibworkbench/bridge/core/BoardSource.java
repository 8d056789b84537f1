package org.gpibworkbench.bridge.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.PlotKey;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.ipc.IpcClient;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.ipc.LeaseEnd;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.core.ipc.WindowLocator;
import org.gpibworkbench.bridge.core.lock.InterfaceLock;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.message.QueuedServiceRequests;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Provides the board for each job. It is leased from the window if one is open, and otherwise comes from this process's
 * own back end. Once that back end is in use it stays in use, since it holds the adapter, or is a simulated bench with a
 * state of its own.
 */
final class BoardSource implements AutoCloseable {
    private final Backend backend;
    private final Optional<InterfaceLock> lock;
    private final Optional<WindowLocator> window;
    private final QueuedServiceRequests serviceRequests = new QueuedServiceRequests();
    private final Warnings warnings;
    private List<Problem> connectionWarnings = List.of();
    private int ownOpening = -1;
    private boolean usesOwnBackend;
    private @Nullable IpcClient client;
    private Optional<Lease> lease = Optional.empty();

    /**
     * The {@link Board#opening} of a leased board. It counts down, so that it never equals that of the own back end.
     */
    private int leasedOpening = Integer.MAX_VALUE;

    BoardSource(Backend backend, Optional<InterfaceLock> lock, Optional<WindowLocator> window, Warnings warnings) {
        this.backend = backend;
        this.lock = lock;
        this.window = window;
        this.warnings = warnings;
    }

    /** Runs a job. The result is empty if the window's bus was still busy at the job's queue deadline. */
    <T> Optional<T> run(InterfaceConfig config, Caller caller, JobOptions options, BoardCache cache, Board.Job<T> job)
            throws GpibException {
        backend.follow(config);
        lease = Optional.empty();
        if (!usesOwnBackend && window.isPresent()) {
            lease = requestLease(window.get(), LeaseRequest.of(config, caller, options), options.cancellation());
        }
        IpcClient server = client;
        if (server == null) {
            return Optional.of(job.run(connect(options)));
        } else if (lease.isEmpty()) {
            return Optional.empty();
        }
        Lease leased = lease.get();
        leasedOpening -= leased.fresh() ? 1 : 0;
        serviceRequests.addAll(leased.serviceRequests());
        try {
            return Optional.of(job.run(new Board(
                    config.name(),
                    server,
                    leased.index(),
                    leased.driverName(),
                    leasedOpening,
                    options.cancellation())));
        } finally {
            server.endLease(new LeaseEnd(serviceRequests.takeAll(), cache.descriptors()));
        }
    }

    /** Returns the running job's lease, if its board is the window's. */
    Optional<Lease> lease() {
        return lease;
    }

    /** Returns the service requests that autopolling has answered. A lease includes those that the window holds. */
    QueuedServiceRequests serviceRequests() {
        return serviceRequests;
    }

    /** Returns the warnings that were raised when this process's own back end last connected. */
    List<Problem> connectionWarnings() {
        return connectionWarnings;
    }

    Optional<PlotKey> plotKey() {
        return backend.plotKey();
    }

    Set<Option> lacking() {
        return lease.map(Lease::lacking).orElseGet(backend::lacking);
    }

    /** Returns whether other processes reach the same driver, because one of them is the window. */
    boolean isShared() {
        return client != null || window.filter(WindowLocator::isTheWindow).isPresent();
    }

    boolean isConnected() {
        if (usesOwnBackend || window.isEmpty()) {
            return !backend.isLost();
        }
        return client != null && client.isConnected();
    }

    @Override
    public void close() {
        closeClient();
        backend.close();
    }

    private Board connect(JobOptions options) throws GpibException {
        if (lock.isPresent() && options.process() != JobOptions.CLEANUP) {
            lock.get().requireAccess(options.process());
        }
        List<Problem> raised = new ArrayList<>();
        try (Cancellation.Registration unused = warnings.copyTo(raised::add)) {
            Board board = backend.connect(options.connectDeadline());
            usesOwnBackend = true;
            if (board.opening() != ownOpening) {
                ownOpening = board.opening();
                // Dropped bytes belong to the previous connection, which the back end has just closed.
                raised.removeIf(Warnings::isAboutDroppedBytes);
                connectionWarnings = List.copyOf(raised);
            }
            return board;
        }
    }

    /** Asks the window for a lease. Afterwards {@link #client} is null if no window serves the interface. */
    private Optional<Lease> requestLease(WindowLocator locator, LeaseRequest request, Cancellation cancellation)
            throws GpibException {
        IpcClient.Answer answer = send(request, cancellation);
        if (!answer.served()) {
            // Another window may have taken over from the one that was there.
            client = locator.connect(cancellation).orElse(null);
            answer = send(request, cancellation);
        }
        if (!answer.served()) {
            Problems.throwIfCancelled(cancellation);
        }
        return answer.lease();
    }

    private IpcClient.Answer send(LeaseRequest request, Cancellation cancellation) throws GpibException {
        IpcClient.Answer answer =
                client == null ? IpcClient.Answer.NOT_SERVED : client.requestLease(request, cancellation);
        if (!answer.served()) {
            closeClient();
        }
        return answer;
    }

    private void closeClient() {
        if (client != null) {
            client.close();
            client = null;
        }
    }
}
