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

/** Offers one bus to other programs as the interface {@code gpib0} of a VXI-11.2 gateway. This class is thread-safe. */
public final class Vxi11Gateway implements AutoCloseable {
    private static final Duration STALL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

    private final Driver driver;
    private final InterfaceName bus;
    private final Ipv4Address host;
    private final SharedInstruments instruments;
    private final GatewayLinkTable links;
    private final PortAdvertiser advertiser;
    private final RpcServer server;
    private final PeriodicTasks checks;
    private final Cancellation.Registration closingWithWorkbench;
    private boolean closed;

    private Vxi11Gateway(Workbench workbench, InterfaceName bus, RpcServer.Rules rules, Cancellation cancellation)
            throws GpibException {
        InterfaceConfig config = workbench.find(bus);
        instruments = SharedInstruments.scan(workbench.bus(config), rules.options(), cancellation);
        BusAccess access = BusAccess.of(workbench, config);
        this.driver = access.driver();
        this.bus = bus;
        host = nameOf(rules.options().address());
        links = new GatewayLinkTable(access, instruments.inst0(), rules.events());
        advertiser = new PortAdvertiser(rules);
        server = listen(rules);
        checks = new PeriodicTasks(rules.events());
        closingWithWorkbench = workbench.beforeClosing(this::close);
    }

    /**
     * Scans the bus, which sends no data, and starts listening.
     *
     * @param events receives a one-sentence message whenever a client connects, disconnects or is refused. It may be
     *     called on any thread, and must not block.
     */
    public static Vxi11Gateway start(
            Workbench workbench,
            InterfaceName bus,
            ShareOptions options,
            Consumer<String> events,
            Cancellation cancellation)
            throws GpibException {
        return start(workbench, bus, new RpcServer.Rules(options, STALL_TIMEOUT, events), cancellation);
    }

    static Vxi11Gateway start(Workbench workbench, InterfaceName bus, RpcServer.Rules rules, Cancellation cancellation)
            throws GpibException {
        var gateway = new Vxi11Gateway(workbench, bus, rules, cancellation);
        gateway.serve();
        gateway.advertise(rules.stallTimeout());
        return gateway;
    }

    /** Starts a gateway on a free loopback port, without using the portmapper. */
    public static Vxi11Gateway startUnlisted(Workbench workbench, InterfaceName bus) throws GpibException {
        var options = new ShareOptions(
                ShareOptions.LOOPBACK.address(), OptionalInt.of(0), List.of(ShareOptions.LOOPBACK), Optional.empty());
        var gateway = new Vxi11Gateway(
                workbench, bus, new RpcServer.Rules(options, STALL_TIMEOUT, event -> {}), new Cancellation());
        gateway.serve();
        return gateway;
    }

    public int port() {
        return server.port();
    }

    /** Returns the names of {@code inst0}, if there is one, and of each instrument found. Other addresses work too. */
    public List<Name> names() {
        return Stream.concat(
                        instruments.inst0().stream().map(address -> name(Vxi11DeviceName.DEFAULT_INSTRUMENT, address)),
                        instruments.found().stream()
                                .map(address -> name(Vxi11DeviceName.of(address).toString(), address)))
                .toList();
    }

    /** Returns the pattern of the VISA names, with {@code N} in place of the address. */
    public String pattern() {
        return visaName(Vxi11DeviceName.INTERFACE + ",N");
    }

    /** Returns any problems that may keep clients from finding the gateway or its instruments. */
    public List<Problem> warnings() {
        return Stream.concat(advertiser.problem().stream(), instruments.advice().stream())
                .toList();
    }

    /** Returns the open links, oldest first. */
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
     * Disconnects every client and returns the instruments to local, waiting at most a few seconds for the bus. Closing
     * the workbench also closes the gateway.
     */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            advertiser.close();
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
            checks.repeat("check for clients that have gone", CHECK_INTERVAL, server::checkForHangUps);
            checks.repeat("check for overdue calls", CHECK_INTERVAL, links.bus().scheduler()::checkDeadlines);
        }
    }

    private synchronized void advertise(Duration renewal) {
        if (!closed) {
            advertiser.advertise(port());
            checks.repeat("renew its portmapper entry", renewal, advertiser::renew);
        }
    }

    private RpcServer listen(RpcServer.Rules rules) throws GpibException {
        ShareOptions options = rules.options();
        OptionalInt listed = options.port().isPresent() ? OptionalInt.empty() : advertiser.stalePort();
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
            throw GpibException.failure(new Problem(
                    bus + " could not be shared on " + where + ".",
                    e.getMessage() + ".",
                    "Check that the address belongs to this computer. Choose another port, or leave it out to"
                            + " use any free port."));
        }
    }

    private RpcSession session(Ipv4Address client) {
        return new CoreSession(new GatewayClient(client), links, port());
    }

    private Name name(String device, Address address) {
        return new Name(visaName(device), new Resource(bus, address));
    }

    private String visaName(String device) {
        return "TCPIP::" + host + (advertiser.problem().isPresent() ? "," + port() : "") + "::" + device + "::INSTR";
    }

    /** Returns the address to show in VISA names. A gateway that listens on all addresses uses its first network's. */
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
     * @param device the device name, such as {@code gpib0,22}
     */
    public record Use(Ipv4Address client, String device, boolean locked, Instant since) {}
}
