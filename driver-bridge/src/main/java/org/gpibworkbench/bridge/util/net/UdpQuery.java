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

/** A question over UDP, and its answers. Adapters answer by broadcast as often as not, so it listens on every network. */
public final class UdpQuery implements AutoCloseable {
    private static final Ipv4Address EVERYONE = new Ipv4Address(-1);
    private static final int LARGEST_DATAGRAM = 65_535;

    private final ChannelSelector readiness = new ChannelSelector();
    private final List<DatagramChannel> channels = new ArrayList<>();
    private final List<DatagramChannel> senders = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(LARGEST_DATAGRAM);
    private final InetSocketAddress destination;

    /** Sends nothing yet. */
    public UdpQuery(DiscoveryScope audience, int port) throws IOException {
        Ipv4Address asked = audience instanceof DiscoveryScope.One one ? one.address() : EVERYONE;
        destination = new InetSocketAddress(asked.toInetAddress(), port);
        try {
            DatagramChannel listener = bind(Ipv4Address.NONE, 0);
            if (audience instanceof DiscoveryScope.Networks networks) {
                // A broadcast leaves by the network that its socket is bound to, but only an unbound socket hears one.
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

    /** Also hears answers that go to a fixed port instead of the question's, and tells whether that port was free. */
    public boolean alsoListenOn(int port) {
        try {
            bind(Ipv4Address.NONE, port);
            return true;
        } catch (IOException taken) {
            DiagnosticLog.event("UDP port %d could not be opened: %s", port, taken);
            return false;
        }
    }

    /** Fails only if no network at all took the question. */
    public void ask(Bytes question) throws IOException {
        var failures = new ArrayList<IOException>();
        for (DatagramChannel sender : senders) {
            try {
                ByteBuffer datagram = question.asBuffer();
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

    /** The next datagram from anyone, or empty once the deadline is over. */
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
            readiness.await(deadline);
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        try (readiness) {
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
        readiness.watch(channel, SelectionKey.OP_READ);
        return channel.bind(new InetSocketAddress(address.toInetAddress(), port))
                .setOption(StandardSocketOptions.SO_REUSEADDR, true);
    }

    public record Answer(Ipv4Address source, Bytes data) {}
}
