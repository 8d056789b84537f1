package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.Subnet;

/** One bus, offered to other programs as the interface {@code gpib0} of a VXI-11.2 gateway. Any thread may use it. */
public final class Vxi11Gateway implements AutoCloseable {
    private static final Duration STALLING = Duration.ofSeconds(30);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

    private final Driver driver;
    private final InterfaceName bus;
    private final Ipv4Address host;
    private final SharedInstruments census;
    private final GatewayLinkTable links;
    private final PortAdvertiser announcement;
    private final RpcServer server;
    private final PeriodicTasks checks;
    private final Cancellation.Registration closingWithWorkbench;
    private boolean closed;

    private Vxi11Gateway(Workbench workbench, InterfaceName bus, RpcServer.Rules rules, Cancellation cancellation)
            throws GpibException {
        InterfaceConfig config = workbench.find(bus);
        census = SharedInstruments.take(workbench.bus(config), rules.options(), cancellation);
        BusAccess access = BusAccess.of(workbench, config);
        this.driver = access.driver();
        this.bus = bus;
        host = nameOf(rules.options().address());
        links = new GatewayLinkTable(access, census.inst0(), rules.events());
        announcement = new PortAdvertiser(rules);
        server = listen(rules);
        checks = new PeriodicTasks(rules.events());
        closingWithWorkbench = workbench.beforeClosing(this::close);
    }

    /**
     * Scans the bus, which sends no data, and starts listening.
     *
     * @param events takes a sentence whenever a client comes, goes or is turned away, on any thread, and must not block
     */
    public static Vxi11Gateway start(
            Workbench workbench,
            InterfaceName bus,
            ShareOptions options,
            Consumer<String> events,
            Cancellation cancellation)
            throws GpibException {
        return start(workbench, bus, new RpcServer.Rules(options, STALLING, events), cancellation);
    }

    static Vxi11Gateway start(Workbench workbench, InterfaceName bus, RpcServer.Rules rules, Cancellation cancellation)
            throws GpibException {
        var gateway = new Vxi11Gateway(workbench, bus, rules, cancellation);
        gateway.serve();
        gateway.announce(rules.patience());
        return gateway;
    }

    /** Serves a free port of the loopback address, and has nothing to do with the portmapper. */
    public static Vxi11Gateway startUnlisted(Workbench workbench, InterfaceName bus) throws GpibException {
        var options = new ShareOptions(
                ShareOptions.LOOPBACK.address(), OptionalInt.of(0), List.of(ShareOptions.LOOPBACK), Optional.empty());
        var gateway = new Vxi11Gateway(
                workbench, bus, new RpcServer.Rules(options, STALLING, event -> {}), new Cancellation());
        gateway.serve();
        return gateway;
    }

    public int port() {
        return server.port();
    }

    /** The names of {@code inst0}, if there is one, and of each instrument that was found. Other addresses work too. */
    public List<Name> names() {
        return Stream.concat(
                        census.inst0().stream().map(address -> name(Vxi11DeviceName.DEFAULT_INSTRUMENT, address)),
                        census.found().stream()
                                .map(address -> name(Vxi11DeviceName.of(address).toString(), address)))
                .toList();
    }

    /** The name of any address, with {@code N} in its place. */
    public String pattern() {
        return visaName(Vxi11DeviceName.INTERFACE + ",N");
    }

    /** What may keep a client from finding what it looks for. */
    public List<Problem> warnings() {
        return Stream.concat(announcement.obstacle().stream(), census.advice().stream())
                .toList();
    }

    /** The links that are open now, oldest first. */
    public List<Use> uses() {
        return links.all().stream()
                .map(link -> new Use(
                        link.owner().address(),
                        link.device().toString(),
                        links.locks().isHeldBy(link),
                        link.since()))
                .toList();
    }

    /**
     * Disconnects every client and returns the instruments to local, waiting some seconds at most for the bus. Closing
     * the workbench does this too.
     */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            announcement.close();
            server.close();
            links.close();
            checks.close();
            driver.close();
            closingWithWorkbench.close();
        }
    }

    private synchronized void serve() {
        if (!closed) {
            server.start();
            checks.repeat("check for clients that have gone", CHECK_INTERVAL, server::lookForHangUps);
            checks.repeat("check for overdue calls", CHECK_INTERVAL, links.bus().scheduler()::checkDeadlines);
        }
    }

    private synchronized void announce(Duration renewal) {
        if (!closed) {
            announcement.make(port());
            checks.repeat("renew its portmapper entry", renewal, announcement::renew);
        }
    }

    private RpcServer listen(RpcServer.Rules rules) throws GpibException {
        ShareOptions options = rules.options();
        OptionalInt listed = options.port().isPresent() ? OptionalInt.empty() : announcement.stalePort();
        try {
            if (listed.isPresent()) {
                try {
                    return new RpcServer(listed.getAsInt(), rules, this::session);
                } catch (IOException inUse) {
                    // Another server has taken the port meanwhile.
                }
            }
            return new RpcServer(options.port().orElse(0), rules, this::session);
        } catch (IOException e) {
            driver.close();
            String where = options.address()
                    + (options.port().isPresent() ? ", port " + options.port().getAsInt() : "");
            throw GpibException.failure(
                    new Problem(
                            bus + " could not be shared on " + where + ".",
                            e.getMessage() + ".",
                            "Check that the address is one of this computer's. Choose another port, or leave it out for a free one."));
        }
    }

    private RpcSession session(Ipv4Address client) {
        return new CoreSession(new GatewayClient(client), links, port());
    }

    private Name name(String device, Address address) {
        return new Name(visaName(device), new Resource(bus, address));
    }

    private String visaName(String device) {
        return "TCPIP::" + host + (announcement.obstacle().isPresent() ? "," + port() : "") + "::" + device + "::INSTR";
    }

    /** A gateway that listens on every address goes by that of its first network. */
    private static Ipv4Address nameOf(Ipv4Address address) {
        try {
            return address.equals(Ipv4Address.NONE)
                    ? Subnet.local().stream()
                            .findFirst()
                            .orElse(ShareOptions.LOOPBACK)
                            .address()
                    : address;
        } catch (SocketException e) {
            return ShareOptions.LOOPBACK.address();
        }
    }

    /** The VISA name under which clients reach an instrument. */
    public record Name(String visa, Resource instrument) {}

    /**
     * A client's link.
     *
     * @param device such as {@code gpib0,22}
     */
    public record Use(Ipv4Address client, String device, boolean locked, Instant since) {}
}
