package org.gpibworkbench.bridge.tool.discovery;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gpibworkbench.bridge.backend.NetworkDevice;
import org.gpibworkbench.bridge.backend.NetworkFinder;
import org.gpibworkbench.bridge.backend.enet.Enet1000DeviceInfo;
import org.gpibworkbench.bridge.backend.enet.EnetBootGuard;
import org.gpibworkbench.bridge.backend.enet.EnetFinder;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.backend.prologix.NetFinder;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Finder;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.Subnet;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Asks for every kind of network adapter at once. Nothing is sent until a method is called. */
public final class Discovery {
    private static final int WEB_PORT = 80;
    private static final Duration WEB_PATIENCE = Duration.ofSeconds(2);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

    private final Reach reach;
    private final EnetBootGuard boots = new EnetBootGuard();

    public Discovery(Reach reach) {
        this.reach = reach;
    }

    public static Discovery ofThisMachine() {
        return new Discovery(new Reach(
                new EnetFinder(),
                new NetFinder(),
                new Vxi11Finder(),
                WEB_PORT,
                () -> new DiscoveryScope.Networks(Subnet.local())));
    }

    public EnetBootGuard boots() {
        return boots;
    }

    /**
     * Asks one host, or every local network. The observer hears of all that has answered so far, each time that changes.
     *
     * @param patient whether to wait out the ten seconds for which an ENET/100 ignores questions after hearing one
     */
    public DiscoveryResult run(
            Optional<String> host,
            boolean patient,
            Configuration known,
            Consumer<DiscoveryResult> observer,
            Cancellation cancellation)
            throws GpibException {
        try {
            DiscoveryScope audience = host.isPresent()
                    ? resolve(host.get(), cancellation)
                    : reach.everywhere().get();
            if (audience instanceof DiscoveryScope.Networks networks
                    && networks.subnets().isEmpty()) {
                throw GpibException.failure(new Problem(
                        "There is no network to ask.",
                        "None that is up has an IPv4 address and broadcasts.",
                        "Connect to one, or ask a single address."));
            }
            var tally = new Tally(new DiscoveryResult(audience, Subnet.local(), List.of()), known, observer);
            List<NetworkFinder> finders = List.of(
                    patient ? reach.enet().patient() : reach.enet(),
                    reach.netFinder(),
                    reach.vxi11(),
                    (asked, found, cancel) -> askConfiguredBoxes(host, known, found, cancel));
            runTogether(finders, audience, device -> tally.add(described(device, cancellation)), cancellation);
            return tally.census();
        } catch (IOException e) {
            throw notAsked(e);
        }
    }

    /** Asks a GPIB-ENET or a Prologix at an interface's own address, and nothing else. */
    public Optional<NetworkDevice> ask(InterfaceConfig bus, Cancellation cancellation) {
        String host = bus.get(Fields.HOST);
        List<NetworkDevice> answers = new ArrayList<>();
        try {
            finderOf(bus.type()).find(resolve(host, cancellation), answers::add, cancellation);
        } catch (IOException | GpibException unasked) {
            return Optional.empty();
        }
        if (answers.stream().anyMatch(device -> device.type() == EnetProvider.ENET100)) {
            boots.seenAt(host);
        }
        return answers.stream().findFirst();
    }

    /** Gives a Prologix its settings, and returns it as it then reports itself. */
    public NetworkDevice assign(DiscoveryResult census, NetworkDevice unit, IpSettings wanted, Deadline deadline)
            throws GpibException {
        reach.netFinder().assign(census.audience(), unit.mac().orElseThrow(), wanted, deadline.cancellation());
        boolean dhcp = wanted.dhcp().orElse(false);
        return await(
                        census,
                        unit,
                        now -> dhcp
                                ? now.dhcp().orElse(false) && !now.address().equals(Ipv4Address.NONE)
                                : now.equals(wanted),
                        deadline)
                .orElseThrow(() -> GpibException.failure(new Problem(
                        "The unit accepted the settings, but has not shown them yet.",
                        "When they take effect is not documented.",
                        "Switch it off and on, and discover again.")));
    }

    /** Asks again and again, until the device reports settings that will do or the deadline is over. */
    public Optional<NetworkDevice> await(
            DiscoveryResult census, NetworkDevice device, Predicate<IpSettings> willDo, Deadline deadline)
            throws GpibException {
        NetworkFinder finder = finderOf(device.type());
        var latest = new AtomicReference<NetworkDevice>(device);
        var answered = new AtomicBoolean(true);
        try {
            do {
                // One that has left the address that was asked can only be found by broadcast.
                DiscoveryScope audience = answered.getAndSet(false)
                        ? census.audience()
                        : reach.everywhere().get();
                finder.find(
                        audience,
                        found -> {
                            if (found.mac().equals(device.mac())) {
                                latest.set(found);
                                answered.set(true);
                            }
                        },
                        deadline.cancellation());
                NetworkDevice now = Objects.requireNonNull(latest.get());
                if (answered.get() && willDo.test(now.ip())) {
                    boots.seen(now, !now.ip().address().equals(device.ip().address()));
                    return Optional.of(now);
                }
                deadline.pause(BETWEEN_LOOKS);
            } while (!deadline.isOver());
            return Optional.empty();
        } catch (IOException e) {
            throw notAsked(e);
        }
    }

    private NetworkFinder finderOf(InterfaceType type) {
        return type == PrologixProvider.PROLOGIX ? reach.netFinder() : reach.enet();
    }

    /** A /1000 may not answer over UDP. Its web page is asked, but only where one is known to be: a /100 must not be probed. */
    private void askConfiguredBoxes(
            Optional<String> host, Configuration known, Consumer<NetworkDevice> found, Cancellation cancellation) {
        known.interfaces().stream()
                .filter(bus -> bus.type() == EnetProvider.ENET1000)
                .map(bus -> bus.get(Fields.HOST))
                .filter(configured -> host.map(configured::equalsIgnoreCase).orElse(true))
                .forEach(configured -> webPageOf(configured, cancellation).ifPresent(found));
    }

    private NetworkDevice described(NetworkDevice device, Cancellation cancellation) {
        return device.type() == EnetProvider.ENET1000 && device.ip().dhcp().isEmpty()
                ? webPageOf(device.ip().address().toString(), cancellation).orElse(device)
                : device;
    }

    private Optional<NetworkDevice> webPageOf(String host, Cancellation cancellation) {
        try {
            return Optional.of(Enet1000DeviceInfo.fetch(
                    new Endpoint(host, reach.webPort()), new Deadline(WEB_PATIENCE, cancellation)));
        } catch (GpibException silent) {
            return Optional.empty();
        }
    }

    private static void runTogether(
            List<NetworkFinder> finders,
            DiscoveryScope audience,
            Consumer<NetworkDevice> found,
            Cancellation cancellation)
            throws IOException {
        List<IOException> failures = new CopyOnWriteArrayList<>();
        finders.stream()
                .map(finder -> CompletableFuture.runAsync(
                        () -> {
                            try {
                                finder.find(audience, found, cancellation);
                            } catch (IOException e) {
                                failures.add(e);
                            }
                        },
                        work -> new Thread(work, "discovery").start()))
                .toList()
                .forEach(CompletableFuture::join);
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    private static DiscoveryScope resolve(String typed, Cancellation cancellation) throws GpibException {
        String host = Fields.HOST.parse(typed);
        try {
            if (!host.isEmpty()
                    && new Endpoint(host, 0)
                                    .resolve(new Deadline(Timeout.T3S, cancellation))
                                    .getAddress()
                            instanceof Inet4Address address) {
                return new DiscoveryScope.One(Ipv4Address.of(address));
            }
        } catch (UnknownHostException e) {
            // Reported below, like any other name without an IPv4 address.
        }
        throw GpibException.badInput(
                "\"" + typed + "\" has no IPv4 address.", "Check its spelling, or give the address.");
    }

    private static GpibException notAsked(IOException cause) {
        return GpibException.failure(new Problem(
                "The question could not be sent.",
                Objects.requireNonNullElse(cause.getMessage(), "The network failed") + ".",
                "Check this computer's network connection and its firewall."));
    }

    /** Where discovery looks, which tests keep to loopback. */
    public record Reach(EnetFinder enet, NetFinder netFinder, Vxi11Finder vxi11, int webPort, Everywhere everywhere) {}

    public interface Everywhere {
        DiscoveryScope get() throws IOException;
    }

    /** Gathers the answers of several finders' threads. */
    private final class Tally {
        private final Configuration known;
        private final Consumer<DiscoveryResult> observer;
        private DiscoveryResult census;

        Tally(DiscoveryResult empty, Configuration known, Consumer<DiscoveryResult> observer) {
            this.census = empty;
            this.known = known;
            this.observer = observer;
        }

        synchronized void add(NetworkDevice device) {
            if (census.devices().stream().noneMatch(other -> DiscoveryResult.isSame(other, device))) {
                boots.seen(device, known.interfaces().stream().anyMatch(bus -> DiscoveryResult.hasLeft(device, bus)));
            }
            census = census.with(device);
            observer.accept(census);
        }

        synchronized DiscoveryResult census() {
            return census;
        }
    }
}
