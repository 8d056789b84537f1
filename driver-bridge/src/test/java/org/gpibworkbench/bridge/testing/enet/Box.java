package org.gpibworkbench.bridge.testing.enet;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The state that all connections share. */
final class Box {
    static final int SERIAL = 0x00ABCDEF;
    static final Bytes MAC = Hex.parse("00 80 2F 12 34 56");
    private static final Duration BOOT = Duration.ofSeconds(60);
    private static final Duration OUTAGE = Duration.ofMillis(200);

    final boolean enet1000;
    final GpibPort gpib;
    final Set<EnetQuirk> quirks = ConcurrentHashMap.newKeySet();
    final List<String> violations = new CopyOnWriteArrayList<>();
    final Set<Peer> peers = ConcurrentHashMap.newKeySet();
    /** By the source port of the command connection. */
    final Map<Integer, Handle> handles = new ConcurrentHashMap<>();

    volatile Ipv4Address address = new Ipv4Address(0x7F000001);
    volatile int clockSpeed = 1;
    volatile boolean wedged;
    private volatile boolean unplugged;

    private volatile Deadline booted = Deadline.after(Duration.ZERO);

    Box(boolean enet1000, SimulatedBus bus) {
        this.enet1000 = enet1000;
        gpib = new GpibPort(bus);
    }

    static void inBackground(String name, Runnable work) {
        var thread = new Thread(work, "emulated ENET " + name);
        thread.setDaemon(true);
        thread.start();
    }

    boolean has(EnetQuirk quirk) {
        return quirks.contains(quirk);
    }

    Duration scaled(Duration real) {
        return real.dividedBy(clockSpeed);
    }

    Bytes ownAddress() {
        return Bytes.wrap(address.toInetAddress().getAddress());
    }

    Bytes clientAddress() {
        return has(EnetQuirk.BEHIND_NAT) ? Bytes.of(192, 0, 2, 10) : Bytes.of(127, 0, 0, 1);
    }

    void wedge(String cause) {
        if (!wedged) {
            wedged = true;
            violations.add("wedged: " + cause);
        }
    }

    boolean isBooting() {
        return !booted.isOver();
    }

    void dropConnections() {
        List<Peer> present = List.copyOf(peers);
        // All are marked first, so that a client's reaction to one loss is not held against it on another connection.
        present.forEach(peer -> peer.cut.cancel());
        handles.clear();
        present.forEach(Peer::close);
    }

    /** A cable is out for a moment, and a connection that is made in that moment is lost like the others. */
    void pullCable() {
        unplugged = true;
        dropConnections();
        new Cancellation().pause(OUTAGE);
        unplugged = false;
    }

    void admit(Peer peer) {
        peers.add(peer);
        if (unplugged) {
            peer.close();
        }
    }

    void powerCycle() {
        dropConnections();
        gpib.reset();
        booted = Deadline.after(scaled(BOOT));
        wedged = false;
    }
}
