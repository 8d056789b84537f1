package org.gpibworkbench.bridge.util.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Sends a UDP request and receives the replies. It listens on every network, because many adapters reply by broadcast.
 */
public final class UdpQuery implements AutoCloseable {
    private static final Ipv4Address BROADCAST = new Ipv4Address(-1);
    private static final int MAX_DATAGRAM_BYTES = 65_535;

    private final ChannelSelector selector = new ChannelSelector();
    private final List<DatagramChannel> channels = new ArrayList<>();
    private final List<DatagramChannel> senders = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(MAX_DATAGRAM_BYTES);
    private final InetSocketAddress destination;

    /** Opens the sockets, but sends nothing. */
    public UdpQuery(DiscoveryScope scope, int port) throws IOException {
        Ipv4Address target = scope instanceof DiscoveryScope.One one ? one.address() : BROADCAST;
        destination = new InetSocketAddress(target.toInetAddress(), port);
        try {
            DatagramChannel listener = bind(Ipv4Address.NONE, 0);
            if (scope instanceof DiscoveryScope.Networks networks) {
                // A broadcast is sent on the network that its socket is bound to, but only a socket that is bound to
                // the wildcard address receives one.
                for (Subnet subnet : networks.subnets()) {
                    senders.add(bind(subnet.address(), listener.socket().getLocalPort())
                            .setOption(StandardSocketOptions.SO_BROADCAST, true));
                }
            } else {
                senders.add(listener);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /**
     * Also receives replies that are sent to a fixed port instead of the request's source port. Returns whether that
     * port could be opened.
     */
    public boolean alsoListenOn(int port) {
        try {
            bind(Ipv4Address.NONE, port);
            return true;
        } catch (IOException taken) {
            DiagnosticLog.event("UDP port %d could not be opened: %s", port, taken);
            return false;
        }
    }

    /** Sends the request. It throws only if the request could not be sent on any network. */
    public void ask(Bytes request) throws IOException {
        var failures = new ArrayList<IOException>();
        for (DatagramChannel sender : senders) {
            try {
                ByteBuffer datagram = request.asBuffer();
                int count = sender.send(datagram, destination);
                DiagnosticLog.sent(logName(destination), datagram, count);
            } catch (IOException e) {
                DiagnosticLog.event("%s could not send: %s", logName(destination), e);
                failures.add(e);
            }
        }
        if (!failures.isEmpty() && failures.size() == senders.size()) {
            throw failures.get(0);
        }
    }

    /** Returns the next datagram from any sender, or empty once the deadline has expired. */
    public Optional<Answer> next(Deadline deadline) throws IOException {
        while (!deadline.isOver()) {
            for (DatagramChannel channel : channels) {
                if (channel.receive(buffer.clear()) instanceof InetSocketAddress from
                        && from.getAddress() instanceof Inet4Address source) {
                    DiagnosticLog.received(logName(from), buffer, buffer.position());
                    return Optional.of(new Answer(
                            Ipv4Address.of(source), Bytes.wrap(Arrays.copyOf(buffer.array(), buffer.position()))));
                }
            }
            selector.await(deadline);
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        try (selector) {
            for (DatagramChannel channel : channels) {
                channel.close();
            }
        }
    }

    private static String logName(InetSocketAddress peer) {
        return "UDP " + Endpoint.numeric(peer);
    }

    private DatagramChannel bind(Ipv4Address address, int port) throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channels.add(channel);
        // With reuse on from the start, the system could pick a port that another program is already using.
        // On Windows, though, a socket that was bound without it never shares its port.
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, port != 0 || OperatingSystem.WINDOWS.isCurrent());
        selector.watch(channel, SelectionKey.OP_READ);
        return channel.bind(new InetSocketAddress(address.toInetAddress(), port))
                .setOption(StandardSocketOptions.SO_REUSEADDR, true);
    }

    public record Answer(Ipv4Address source, Bytes data) {}
}
