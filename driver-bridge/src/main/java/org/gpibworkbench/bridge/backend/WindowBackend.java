package org.gpibworkbench.bridge.backend;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.relay.Claim;
import org.gpibworkbench.bridge.relay.Client;
import org.gpibworkbench.bridge.relay.Grant;
import org.gpibworkbench.bridge.relay.Relay;
import org.gpibworkbench.bridge.trace.Tracer;
import org.jspecify.annotations.Nullable;

/**
 * Runs each job in a turn on the window's bus if a window is open, and otherwise on a back end of this process's own.
 * Once that is in use it stays so, since it holds the adapter, or is a simulated bench with a state of its own.
 */
public final class WindowBackend implements Backend {
    private final Relay relay;
    private final Tracer tracer;
    private final Backend own;
    private InterfaceConfig config;
    private boolean onOwn;
    private @Nullable Client client;
    private Optional<Grant> grant = Optional.empty();

    /** It counts down, so that none is taken for an opening of this process's own back end. */
    private int opening = Integer.MAX_VALUE;

    public WindowBackend(InterfaceConfig config, Relay relay, Tracer tracer, Backend own) {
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
    public <T> Optional<T> run(Order order, Board.Job<T> job) throws GpibException {
        grant = Optional.empty();
        if (!onOwn) {
            grant = borrow(order);
        }
        Client lender = client;
        if (lender == null) {
            return own.run(order, board -> {
                onOwn = true;
                return job.run(board);
            });
        } else if (grant.isEmpty()) {
            return Optional.empty();
        }
        Grant board = grant.get();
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
        return grant.map(Grant::refused);
    }

    @Override
    public Set<Option> lacking() {
        return grant.map(Grant::lacking).orElseGet(own::lacking);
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
    private Optional<Grant> borrow(Order order) throws GpibException {
        Client.Answer answer = claim(order);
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

    private Client.Answer claim(Order order) throws GpibException {
        if (client == null) {
            return Client.Answer.NOT_SERVED;
        }
        var claim = new Claim(
                config.name(),
                config.connection().toString(),
                config.settings().hashCode(),
                tracer.caller(),
                order.process(),
                order.turn().map(Deadline::remaining),
                order.timeout());
        Client.Answer answer = client.claim(claim, order.cancellation());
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
