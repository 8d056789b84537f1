package org.gpibworkbench.bridge.testing.vxi11;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** A strict VXI-11 gateway with its portmapper. It shares no code with the client, so that they cannot share a mistake. */
public final class Vxi11Emulator implements Emulator {
    /** A client's leaving takes a moment to be noticed. */
    private static final Duration SETTLING = Duration.ofMillis(300);

    private final List<String> violations = new CopyOnWriteArrayList<>();
    private final Map<CoreProcedure, Integer> calls = new ConcurrentHashMap<>();
    private final List<AutoCloseable> services = new ArrayList<>();
    private final InetAddress host;
    private final LinkTable links;
    private final Delivery delivery;
    private final TcpService core;
    private final EmulatedPortmapper portmapper;

    private Vxi11Emulator(InetSocketAddress address, SimulatedBus bus, Traits traits) throws IOException {
        host = address.getAddress();
        links = new LinkTable(traits);
        delivery = new Delivery(traits.quirks());
        try {
            var gateway =
                    new Gateway(traits, new DeviceNames(traits, bus), links, abortPort(traits), calls, violations::add);
            core = keep(new TcpService(listen(), () -> new CoreProgram(gateway), delivery));
            core.limitIdling(traits.personality().idleLimit());
            portmapper = keep(EmulatedPortmapper.start(address, new PortmapProgram(core.port(), violations::add)));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    public static Vxi11Emulator standard(SimulatedBus bus) {
        return start(bus, GatewayPersonality.STANDARD);
    }

    /** Starts on free ports of the loopback address. */
    public static Vxi11Emulator start(SimulatedBus bus, GatewayPersonality personality, GatewayQuirk... added) {
        try {
            return startAt(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), bus, personality, added);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts with the portmapper at a given loopback address and port, for clients that only ever ask port 111. */
    public static Vxi11Emulator startAt(
            InetSocketAddress portmapper, SimulatedBus bus, GatewayPersonality personality, GatewayQuirk... added)
            throws IOException {
        if (!portmapper.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException("Not a loopback address: " + portmapper);
        }
        return new Vxi11Emulator(portmapper, bus, Traits.of(personality, added));
    }

    public static Vxi11Emulator onPort111(GatewayQuirk... quirks) throws IOException {
        var address = new InetSocketAddress(LoopbackLab.ownAddress(), 111);
        try {
            return startAt(address, ContractBench.create(), GatewayPersonality.STANDARD, quirks);
        } catch (BindException e) {
            return abort(address + " cannot be bound: " + e.getMessage());
        }
    }

    /** The core channel. */
    public Endpoint endpoint() {
        return new Endpoint(host.getHostAddress(), core.port());
    }

    /** The portmapper's port, for TCP and UDP. */
    public int discoveryPort() {
        return portmapper.port();
    }

    public int calls(CoreProcedure procedure) {
        return calls.getOrDefault(procedure, 0);
    }

    public int openLinks() {
        return links.size();
    }

    /** Answers "out of resources" beyond this many links. */
    public void limitLinks(int most) {
        links.limit(most);
    }

    /** From each connection's next call on, closes it when it has been idle for this long. */
    public void limitIdling(Duration limit) {
        core.limitIdling(limit);
    }

    /** Runs the core channel's next call, but holds its reply back. */
    public void delayNextReply(Duration delay) {
        delivery.delayNext(delay);
    }

    /** Sends half of the core channel's next reply, and hangs up. */
    public void cutNextReply() {
        delivery.cutNext();
    }

    @Override
    public List<String> violations() {
        links.awaitEmpty(SETTLING);
        return List.copyOf(violations);
    }

    @Override
    public void dropConnections() {
        core.dropConnections();
    }

    @Override
    public void close() {
        for (AutoCloseable service : services) {
            try {
                service.close();
            } catch (Exception e) {
                throw new IllegalStateException("The emulator did not stop", e);
            }
        }
    }

    private int abortPort(Traits traits) throws IOException {
        if (traits.has(GatewayQuirk.SIX_PROCEDURES)) {
            return 0;
        } else if (traits.has(GatewayQuirk.SILENT_ABORT)) {
            // The system accepts connections for a socket that nobody serves.
            return keep(listen()).getLocalPort();
        }
        return keep(new TcpService(listen(), () -> new AbortProgram(links, violations::add), new Delivery(Set.of())))
                .port();
    }

    private ServerSocket listen() throws IOException {
        return new ServerSocket(0, 0, host);
    }

    private <T extends AutoCloseable> T keep(T service) {
        services.add(service);
        return service;
    }
}
