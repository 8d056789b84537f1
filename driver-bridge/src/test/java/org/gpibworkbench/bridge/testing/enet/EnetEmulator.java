package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/**
 * A GPIB-ENET/100 or /1000 on loopback, which hangs for whatever is known to hang a real one. It shares nothing with
 * the client, so that a mistake in one shows against the other.
 *
 * <p>Requests are given and matched in {@link Hex}.
 */
public final class EnetEmulator implements Emulator {
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private final Sockets sockets = Sockets.bind();
    private final Faults faults = new Faults();
    private final Box box;

    private EnetEmulator(Box box) {
        this.box = box;
        sockets.listeners().forEach((port, listener) -> Box.inBackground("port", () -> accept(port, listener)));
        new Beacon(box, sockets).start();
    }

    public static EnetEmulator enet100(SimulatedBus bus) {
        return new EnetEmulator(new Box(false, bus));
    }

    public static EnetEmulator enet1000(SimulatedBus bus) {
        return new EnetEmulator(new Box(true, bus));
    }

    /** The command port. */
    public Endpoint endpoint() {
        return new Endpoint(
                "127.0.0.1", sockets.listeners().get(EnetPort.COMMAND).getLocalPort());
    }

    public int discoveryPort() {
        return sockets.discovery().getLocalPort();
    }

    public EnetEmulator with(EnetQuirk... quirks) {
        box.quirks.addAll(List.of(quirks));
        return this;
    }

    /** Changes the address that it claims, which is 127.0.0.1 at first. It stays where it is. */
    public void reportAddress(Ipv4Address address) {
        box.address = address;
    }

    /** Shortens the minute of booting and discovery's ten seconds of deafness. Bus timeouts keep their length. */
    public void speedUpClock(int factor) {
        box.clockSpeed = factor;
    }

    /** Hangs it as another client might have, with no violation. */
    public void wedge() {
        box.wedged = true;
    }

    public boolean isWedged() {
        return box.wedged;
    }

    /** Cures a hang. A connection within the next minute causes another. */
    public void powerCycle() {
        box.powerCycle();
    }

    public boolean isBooting() {
        return box.isBooting();
    }

    /** Shows each request to the observer first, which delays the reply for as long as it takes. */
    public void onRequest(Consumer<String> observer) {
        faults.observer = observer;
    }

    /** Ignores the next request that starts so, and sends these bytes as its reply. */
    public void answerOnce(String requestStart, String reply) {
        faults.substitutes.put(requestStart, Hex.parse(reply));
    }

    /** Has the listener take this many bytes of the next write, and then none until the handle's timeout. */
    public void stallNextWriteAfter(int bytes) {
        faults.stallAfter.set(bytes);
    }

    /** For a run so long that the record of its requests would pass for a leak. */
    public EnetEmulator keepingNoRequests() {
        faults.keepsRequests = false;
        return this;
    }

    /** The requests so far that start so. */
    public List<String> requests(String start) {
        return List.copyOf(faults.requests).stream()
                .filter(request -> request.startsWith(start))
                .toList();
    }

    public int connections() {
        return box.peers.size();
    }

    /** To be asked after closing: a connection that is still open two seconds later counts as one. */
    @Override
    public List<String> violations() {
        boolean gone = Eventually.holdsWithin(SETTLING, () -> box.wedged || box.peers.isEmpty());
        return Stream.concat(box.violations.stream(), gone ? Stream.empty() : Stream.of("left a connection open"))
                .toList();
    }

    @Override
    public void dropConnections() {
        box.pullCable();
    }

    /** Cuts the command connections alone, as a firewall might. */
    public void dropCommandConnections() {
        box.handles.clear();
        box.peers.stream().filter(peer -> peer.port == EnetPort.COMMAND).forEach(Peer::hangUp);
    }

    @Override
    public void close() {
        sockets.close();
        box.dropConnections();
    }

    private void accept(EnetPort port, ServerSocket listener) {
        try {
            while (true) {
                var peer = new Peer(port, listener.accept());
                box.admit(peer);
                Box.inBackground("connection", new Conversation(box, faults, peer));
            }
        } catch (IOException closed) {
            // The emulator has been closed.
        }
    }
}
