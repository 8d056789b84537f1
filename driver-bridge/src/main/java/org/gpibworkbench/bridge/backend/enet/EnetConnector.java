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
 * Connects to a GPIB-ENET/100 or /1000, and detects which it is. Connecting through this class and closing again is a
 * safe test of whether a box is there. A bare TCP connection is not safe, and neither is any connection in the first
 * minute after the box is switched on.
 */
public final class EnetConnector implements AdapterConnector {
    /** The command port of every box. */
    public static final int PORT = 5000;

    private static final int MAX_PORT = 65_535;

    /** Enough time for a TCP handshake that is going to succeed. */
    private static final Duration HANDSHAKE_TIMEOUT = Duration.ofMillis(500);

    /** Enough time to close a board handle on a box that answers. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(250);

    private final Endpoint endpoint;

    /**
     * Creates a connector. The endpoint's port is the command port, and the box's other ports are at fixed offsets from
     * it.
     */
    public EnetConnector(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public Adapter connect(Deadline deadline) throws GpibException {
        EnetHandle board = connectCommandPort(deadline);
        var worker = new EnetWorker();
        GpibException failure;
        try {
            EnetHandleTable handles = worker.run(abandoned -> EnetHandleTable.open(board), deadline, HANDSHAKE_TIMEOUT);
            if (!deadline.isCancelled()) {
                return new EnetAdapter(new EnetSession(worker, handles, endpoint));
            }
            failure = EnetFailures.cancelled(endpoint);
        } catch (IOException e) {
            failure = deadline.isCancelled() ? EnetFailures.cancelled(endpoint) : EnetFailures.opening(endpoint, e);
        } catch (AdapterException e) {
            failure = EnetFailures.refusal(endpoint, e);
        }
        // A handshake that is still in progress finishes first.
        worker.finishWith(board::close, CLOSE_TIMEOUT);
        throw failure;
    }

    private EnetHandle connectCommandPort(Deadline deadline) throws GpibException {
        if (endpoint.port() < 1 || endpoint.port() > MAX_PORT - EnetModel.WAIT_PORT) {
            throw EnetFailures.portOutOfRange(endpoint);
        }
        try {
            InetSocketAddress address = endpoint.resolve(deadline);
            if (deadline.isCancelled()) {
                throw EnetFailures.cancelled(endpoint);
            } else if (!(address.getAddress() instanceof Inet4Address)) {
                throw EnetFailures.notIpv4(endpoint);
            }
            return new EnetHandle(address, connectTcp(address, deadline));
        } catch (IOException e) {
            throw deadline.isCancelled()
                    ? EnetFailures.cancelled(endpoint)
                    : ConnectFailures.of("The GPIB-ENET", endpoint, e);
        }
    }

    /**
     * Opens the TCP connection. A timeout or a cancellation takes effect a little late, because the box treats an
     * interrupted TCP handshake as a client that connected and left.
     */
    private static TcpLink connectTcp(InetSocketAddress address, Deadline deadline) throws IOException {
        var late = new Cancellation();
        try (Cancellation.Registration unused = deadline.cancellation()
                .onCancel(() -> CompletableFuture.delayedExecutor(
                                HANDSHAKE_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(late::cancel))) {
            return TcpLink.connect(address, new Deadline(deadline.remaining().plus(HANDSHAKE_TIMEOUT), late));
        }
    }
}
