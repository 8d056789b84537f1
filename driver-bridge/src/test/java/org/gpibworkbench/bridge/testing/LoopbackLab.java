package org.gpibworkbench.bridge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.enet.EnetDiscovery;
import org.gpibworkbench.bridge.backend.enet.EnetFinder;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.prologix.NetFinder;
import org.gpibworkbench.bridge.backend.prologix.PrologixDiscovery;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Discovery;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Finder;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.tool.discovery.Discovery;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** Emulated adapters in front of contract benches, and a discovery that takes loopback for every local network. */
public final class LoopbackLab implements AutoCloseable {
    public static final Ipv4Address LOOPBACK = new Ipv4Address(0x7F000001);

    private static final AtomicInteger ADDRESSES_GIVEN = new AtomicInteger();

    private final List<Emulator> emulators = new ArrayList<>();
    /** Where the questions for an absent kind of adapter go. */
    private final DatagramSocket silent;

    private int enetPort;
    private int netFinderPort;
    private int portmapperPort;
    private int webPort;

    public LoopbackLab() {
        try {
            silent = new DatagramSocket(0, LOOPBACK.toInetAddress());
        } catch (SocketException e) {
            throw new UncheckedIOException(e);
        }
        enetPort = netFinderPort = portmapperPort = webPort = silent.getLocalPort();
    }

    public EnetEmulator enet100() {
        EnetEmulator box = keep(EnetEmulator.enet100(ContractBench.create()));
        box.speedUpClock(100);
        enetPort = box.discoveryPort();
        return box;
    }

    public PrologixEmulator prologix() {
        PrologixEmulator unit = keep(PrologixEmulator.ethernet(ContractBench.create()));
        netFinderPort = unit.discoveryPort();
        return unit;
    }

    public Vxi11Emulator gateway() {
        Vxi11Emulator gateway = keep(Vxi11Emulator.standard(ContractBench.create()));
        portmapperPort = gateway.discoveryPort();
        return gateway;
    }

    public void serveWebPagesOn(int port) {
        webPort = port;
    }

    /** Starts an adapter of any kind that is not a native board, and returns the interface that reaches it. */
    public InterfaceConfig start(String kind, Path folder) {
        var name = new InterfaceName(0);
        return switch (kind) {
            case "enet100" ->
                at(InterfaceConfig.of(name, EnetProvider.ENET100), enet100().endpoint());
            case "enet1000" ->
                at(
                        InterfaceConfig.of(name, EnetProvider.ENET1000),
                        keep(EnetEmulator.enet1000(ContractBench.create())).endpoint());
            case "prologix" ->
                at(
                        InterfaceConfig.of(name, PrologixProvider.PROLOGIX),
                        prologix().endpoint());
            case "vxi11" ->
                at(InterfaceConfig.of(name, Vxi11Provider.VXI11), gateway().endpoint());
            case "usb" ->
                InterfaceConfig.of(name, PrologixProvider.PROLOGIX)
                        .with(
                                PrologixProvider.SERIAL,
                                keep(PrologixEmulator.usb(ContractBench.create(), folder))
                                        .serialDevice()
                                        .toString());
            default -> throw new IllegalArgumentException(kind);
        };
    }

    public static InterfaceConfig at(InterfaceConfig bus, Endpoint endpoint) {
        return bus.with(Fields.HOST, endpoint.host()).with(Fields.PORT, Optional.of(endpoint.port()));
    }

    /** A loopback address for a fixed port such as 111. It comes from the process id, so that two builds do not meet. */
    public static String ownAddress() {
        long pid = ProcessHandle.current().pid();
        return "127." + (1 + pid / 250 % 250) + "." + (pid % 250) + "." + (1 + ADDRESSES_GIVEN.getAndIncrement() % 250);
    }

    /** Returns a discovery of the adapters that have been started so far. */
    public Discovery discovery() {
        var context = new ProviderContext(new Warnings());
        keepToLoopback(context);
        return new Discovery(InterfaceProviders.ALL, context);
    }

    /** Returns a workbench whose discovery reaches only the adapters that have been started so far. */
    public Workbench workbench(ConfigFile file, LibraryLocator locator) {
        var workbench = new Workbench(file, locator);
        keepToLoopback(workbench.providerContext());
        return workbench;
    }

    private void keepToLoopback(ProviderContext context) {
        EnetFinder enet = new EnetFinder(enetPort).withTimes(Duration.ofMillis(700), Duration.ofMillis(800));
        Discovery.LocalNetworks loopback = () -> new DiscoveryScope.One(LOOPBACK);
        context.shared(EnetDiscovery.class, () -> new EnetDiscovery(enet, webPort));
        context.shared(PrologixDiscovery.class, () -> new PrologixDiscovery(new NetFinder(netFinderPort)));
        context.shared(Vxi11Discovery.class, () -> new Vxi11Discovery(new Vxi11Finder(portmapperPort)));
        context.shared(Discovery.LocalNetworks.class, () -> loopback);
    }

    public void dropConnections() {
        emulators.forEach(Emulator::dropConnections);
    }

    /** Fails if any adapter saw a violation. Its clients must have gone by now. */
    @Override
    public void close() {
        List<String> violations = emulators.stream()
                .flatMap(emulator -> emulator.violations().stream())
                .toList();
        emulators.forEach(Emulator::close);
        silent.close();
        assertThat(violations).isEmpty();
    }

    private <E extends Emulator> E keep(E emulator) {
        emulators.add(emulator);
        return emulator;
    }
}
