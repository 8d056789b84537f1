package org.gpibworkbench.bridge.core.ipc;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.JobOptions;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Runs each job in a turn on the window's bus if a window is open, and otherwise on a back end of this process's own.
 * Once that is in use it stays so, since it holds the adapter, or is a simulated bench with a state of its own.
 */
public final class WindowBackend implements Backend {
    private final WindowLocator relay;
    private final Tracer tracer;
    private final Backend own;
    private InterfaceConfig config;
    private boolean onOwn;
    private @Nullable IpcClient client;
    private Optional<Lease> grant = Optional.empty();

    /** It counts down, so that none is taken for an opening of this process's own back end. */
    private int opening = Integer.MAX_VALUE;

    public WindowBackend(InterfaceConfig config, WindowLocator relay, Tracer tracer, Backend own) {
        this.config = config;
        this.relay = relay;
        this.tracer = tracer;
        this.own = own;
    }

    @Override
    public void follow(InterfaceConfig latest) {
        config = latest;
        own.follow(latest);
    }

    @Override
    public <T> Optional<T> run(JobOptions order, Board.Job<T> job) throws GpibException {
        grant = Optional.empty();
        if (!onOwn) {
            grant = borrow(order);
        }
        IpcClient lender = client;
        if (lender == null) {
            return own.run(order, board -> {
                onOwn = true;
                return job.run(board);
            });
        } else if (grant.isEmpty()) {
            return Optional.empty();
        }
        Lease board = grant.get();
        opening -= board.fresh() ? 1 : 0;
        try {
            return Optional.of(job.run(new Board(
                    config.name(), lender, board.index(), board.driverName(), opening, order.cancellation())));
        } finally {
            lender.endTurn();
        }
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        return own.connect(deadline);
    }

    @Override
    public Optional<Map<String, String>> refusedElsewhere() {
        return grant.map(Lease::refused);
    }

    @Override
    public Set<Option> lacking() {
        return grant.map(Lease::lacking).orElseGet(own::lacking);
    }

    @Override
    public boolean isShared() {
        return client != null || relay.isTheWindow();
    }

    @Override
    public boolean isLost() {
        return onOwn ? own.isLost() : client == null || !client.isConnected();
    }

    @Override
    public void close() {
        hangUp();
        own.close();
    }

    /** Leaves no client if there is no window to serve the order. */
    private Optional<Lease> borrow(JobOptions order) throws GpibException {
        IpcClient.Answer answer = claim(order);
        if (!answer.served()) {
            // The window that was there may have made way for another.
            client = relay.dial(order.cancellation()).orElse(null);
            answer = claim(order);
        }
        if (!answer.served()) {
            Problems.throwIfCancelled(order.cancellation());
        }
        return answer.grant();
    }

    private IpcClient.Answer claim(JobOptions order) throws GpibException {
        if (client == null) {
            return IpcClient.Answer.NOT_SERVED;
        }
        var claim = new LeaseRequest(
                config.name(),
                config.connection().toString(),
                config.settings().hashCode(),
                tracer.caller(),
                order.process(),
                order.turn().map(Deadline::remaining),
                order.timeout());
        IpcClient.Answer answer = client.claim(claim, order.cancellation());
        if (!answer.served()) {
            hangUp();
        }
        return answer;
    }

    private void hangUp() {
        if (client != null) {
            client.close();
            client = null;
        }
    }
}
