package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProcedure;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** The connection back to a client, over which the gateway notifies it of service requests. */
final class InterruptChannel {
    private static final RpcProcedure SRQ =
            new RpcProcedure(Vxi11.INTERRUPT_PROGRAM, Vxi11.VERSION, Vxi11.INTERRUPT_SRQ);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);

    private final Ipv4Address client;
    private final Cancellation gone;
    private final ByteBuffer discarded = ByteBuffer.allocate(1024);
    private @Nullable TcpLink link;
    private int xid;

    InterruptChannel(Ipv4Address client, Cancellation gone) {
        this.client = client;
        this.gone = gone;
    }

    /**
     * Connects to the client's own address, whichever address it named, so that a client cannot direct the gateway to
     * another host.
     */
    void open(int port) throws Vxi11Exception {
        if (isOpen()) {
            throw new Vxi11Exception(Vxi11Error.CHANNEL_EXISTS);
        } else if (port < 1 || port > PortmapClient.MAX_PORT) {
            throw new Vxi11Exception(Vxi11Error.PARAMETER);
        }
        try {
            adopt(TcpLink.connect(
                    new InetSocketAddress(client.toInetAddress(), port), new Deadline(CONNECT_TIMEOUT, gone)));
        } catch (IOException e) {
            throw new Vxi11Exception(Vxi11Error.NO_CHANNEL);
        }
    }

    /** Sends a service request without blocking. The channel is closed if the client has stopped reading. */
    synchronized void send(Bytes handle) {
        if (link == null) {
            return;
        }
        Deadline now = Deadline.after(Duration.ZERO);
        try {
            // The protocol has no reply to this call, but some clients send one.
            link.read(discarded.clear(), now);
            link.write(SRQ.call(++xid).opaque(handle).toRecord(), now);
        } catch (IOException e) {
            close();
        }
    }

    synchronized boolean isOpen() {
        return link != null;
    }

    synchronized void close() {
        if (link != null) {
            link.close();
            link = null;
        }
    }

    private synchronized void adopt(TcpLink connected) {
        link = connected;
    }
}
