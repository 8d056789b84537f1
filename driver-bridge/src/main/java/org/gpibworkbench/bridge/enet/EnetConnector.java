package org.gpibworkbench.bridge.enet;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.net.Endpoint;
import org.gpibworkbench.bridge.net.TcpLink;
import org.gpibworkbench.bridge.net.Unreachable;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.portable.Connector;

/**
 * The way to a GPIB-ENET/100 or /1000, whichever answers. Connecting and closing again is a safe test of whether one is
 * there; a bare TCP connection is not, and neither is any connection in the first minute after it is switched on.
 */
public final class EnetConnector implements Connector {
    /** The command port of every box. */
    public static final int PORT = 5000;

    private static final int HIGHEST_PORT = 65_535;

    /** Ample for a TCP handshake that is going to succeed. */
    private static final Duration HANDSHAKE = Duration.ofMillis(500);

    /** Ample for closing a board handle on a box that answers. */
    private static final Duration CLOSING = Duration.ofMillis(250);

    private final Endpoint endpoint;

    /** The endpoint's port is the command port, and the box's other ports keep their distances from it. */
    public EnetConnector(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public Adapter connect(Deadline deadline) throws GpibException {
        Handle board = reach(deadline);
        var worker = new Worker();
        GpibException failure;
        try {
            Handles handles = worker.run(unwanted -> Handles.open(board), deadline, HANDSHAKE);
            if (!deadline.isCancelled()) {
                return new EnetAdapter(new Session(worker, handles, endpoint));
            }
            failure = Failures.cancelled(endpoint);
        } catch (IOException e) {
            failure = deadline.isCancelled() ? Failures.cancelled(endpoint) : Failures.opening(endpoint, e);
        } catch (AdapterException e) {
            failure = Failures.refusal(endpoint, e);
        }
        // An opening that is still under way runs to its end first.
        worker.finishWith(board::close, CLOSING);
        throw failure;
    }

    private Handle reach(Deadline deadline) throws GpibException {
        if (endpoint.port() < 1 || endpoint.port() > HIGHEST_PORT - Model.WAIT_PORT) {
            throw Failures.noRoomForPorts(endpoint);
        }
        try {
            InetSocketAddress address = endpoint.resolve(deadline);
            if (deadline.isCancelled()) {
                throw Failures.cancelled(endpoint);
            } else if (!(address.getAddress() instanceof Inet4Address)) {
                throw Failures.notIpv4(endpoint);
            }
            return new Handle(address, dial(address, deadline));
        } catch (IOException e) {
            throw deadline.isCancelled() ? Failures.cancelled(endpoint) : Unreachable.of("The GPIB-ENET", endpoint, e);
        }
    }

    /** Gives up a little late, because to the box a handshake that is cut short is a client that came and left. */
    private static TcpLink dial(InetSocketAddress address, Deadline deadline) throws IOException {
        var late = new Cancellation();
        try (Cancellation.Registration unused = deadline.cancellation()
                .onCancel(() -> CompletableFuture.delayedExecutor(
                                HANDSHAKE.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(late::cancel))) {
            return TcpLink.connect(address, new Deadline(deadline.remaining().plus(HANDSHAKE), late));
        }
    }
}
