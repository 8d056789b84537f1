package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.UdpQuery;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Discovers VXI-11 gateways. Every LAN instrument answers the same question, so each host is then asked for a link to a
 * GPIB interface. No data is sent, and the bus is left alone.
 */
public final class Vxi11Finder implements NetworkFinder {
    /** The question is put twice, since a datagram can be lost. */
    private static final int ROUNDS = 2;

    private static final Duration ROUND = Duration.ofMillis(500);

    private final int portmapperPort;

    public Vxi11Finder() {
        this(PortmapClient.PORT);
    }

    public Vxi11Finder(int portmapperPort) {
        this.portmapperPort = portmapperPort;
    }

    /** Reports each gateway once, from other threads but one at a time, and none after it has returned. */
    @Override
    public void find(DiscoveryScope audience, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        int xid = ThreadLocalRandom.current().nextInt();
        Set<Ipv4Address> heard = new HashSet<>();
        try (var inquiry = new UdpQuery(audience, portmapperPort);
                var visits = new ProbePool(found, cancellation)) {
            for (int round = 0; round < ROUNDS && !cancellation.isCancelled(); round++) {
                inquiry.ask(PortmapClient.getPortRequest(xid));
                var deadline = new Deadline(ROUND, cancellation);
                for (var next = inquiry.next(deadline); next.isPresent(); next = inquiry.next(deadline)) {
                    Ipv4Address host = next.get().source();
                    OptionalInt port =
                            PortmapClient.parseGetPortReply(next.get().data(), xid);
                    if (port.isPresent() && heard.add(host)) {
                        visits.start(patience -> visit(host, port.getAsInt(), patience));
                    }
                }
            }
        }
    }

    private Optional<NetworkDevice> visit(Ipv4Address host, int port, Deadline deadline) {
        try (Vxi11ClientSession session =
                Vxi11ClientSession.open(new InetSocketAddress(host.toInetAddress(), port), deadline)) {
            return GatewayInterface.discover(session.links(), deadline).map(found -> describe(host, port, found));
        } catch (IOException cannotTell) {
            return Optional.empty();
        }
    }

    private NetworkDevice describe(Ipv4Address host, int corePort, GatewayInterface found) {
        return new NetworkDevice(
                Vxi11Provider.VXI11,
                // The protocol does not tell the model.
                Vxi11Provider.VXI11.title(),
                "",
                new IpSettings(Optional.empty(), host, Optional.empty(), Optional.empty()),
                portmapperPort == PortmapClient.PORT ? OptionalInt.empty() : OptionalInt.of(corePort),
                Optional.empty(),
                "",
                "",
                Optional.empty(),
                Map.of("Interface name", found.name()));
    }
}
