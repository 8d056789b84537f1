package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.net.ConnectFailures;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The way to a GPIB-ENET/100 or /1000, whichever answers. Connecting and closing again is a safe test of whether one is
 * there; a bare TCP connection is not, and neither is any connection in the first minute after it is switched on.
 */
public final class EnetConnector implements AdapterConnector {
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
        EnetHandle board = reach(deadline);
        var worker = new EnetWorker();
        GpibException failure;
        try {
            EnetHandleTable handles = worker.run(unwanted -> EnetHandleTable.open(board), deadline, HANDSHAKE);
            if (!deadline.isCancelled()) {
                return new EnetAdapter(new EnetSession(worker, handles, endpoint));
            }
            failure = EnetFailures.cancelled(endpoint);
        } catch (IOException e) {
            failure = deadline.isCancelled() ? EnetFailures.cancelled(endpoint) : EnetFailures.opening(endpoint, e);
        } catch (AdapterException e) {
            failure = EnetFailures.refusal(endpoint, e);
        }
        // An opening that is still under way runs to its end first.
        worker.finishWith(board::close, CLOSING);
        throw failure;
    }

    private EnetHandle reach(Deadline deadline) throws GpibException {
        if (endpoint.port() < 1 || endpoint.port() > HIGHEST_PORT - EnetModel.WAIT_PORT) {
            throw EnetFailures.noRoomForPorts(endpoint);
        }
        try {
            InetSocketAddress address = endpoint.resolve(deadline);
            if (deadline.isCancelled()) {
                throw EnetFailures.cancelled(endpoint);
            } else if (!(address.getAddress() instanceof Inet4Address)) {
                throw EnetFailures.notIpv4(endpoint);
            }
            return new EnetHandle(address, dial(address, deadline));
        } catch (IOException e) {
            throw deadline.isCancelled()
                    ? EnetFailures.cancelled(endpoint)
                    : ConnectFailures.of("The GPIB-ENET", endpoint, e);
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
