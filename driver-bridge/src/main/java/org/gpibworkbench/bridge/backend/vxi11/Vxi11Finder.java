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
 * Discovers VXI-11 gateways. Every LAN instrument answers the same portmapper query, so each host is then asked for a
 * link to a GPIB interface. This sends no data and causes no bus traffic.
 */
public final class Vxi11Finder implements NetworkFinder {
    /** The query is sent twice, because a datagram can be lost. */
    private static final int ATTEMPTS = 2;

    private static final Duration ATTEMPT_TIMEOUT = Duration.ofMillis(500);

    private final int portmapperPort;

    public Vxi11Finder() {
        this(PortmapClient.PORT);
    }

    public Vxi11Finder(int portmapperPort) {
        this.portmapperPort = portmapperPort;
    }

    /**
     * Reports each gateway once. The reports come from other threads, one at a time, and none comes after this method
     * has returned.
     */
    @Override
    public void find(DiscoveryScope scope, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        int xid = ThreadLocalRandom.current().nextInt();
        Set<Ipv4Address> answered = new HashSet<>();
        try (var query = new UdpQuery(scope, portmapperPort);
                var probes = new ProbePool(found, cancellation)) {
            for (int attempt = 0; attempt < ATTEMPTS && !cancellation.isCancelled(); attempt++) {
                query.ask(PortmapClient.getPortRequest(xid));
                var deadline = new Deadline(ATTEMPT_TIMEOUT, cancellation);
                for (var next = query.next(deadline); next.isPresent(); next = query.next(deadline)) {
                    Ipv4Address host = next.get().source();
                    OptionalInt port =
                            PortmapClient.parseGetPortReply(next.get().data(), xid);
                    if (port.isPresent() && answered.add(host)) {
                        probes.start(probeDeadline -> probe(host, port.getAsInt(), probeDeadline));
                    }
                }
            }
        }
    }

    private Optional<NetworkDevice> probe(Ipv4Address host, int port, Deadline deadline) {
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
                // VXI-11 does not report the model.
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
