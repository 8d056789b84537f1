package org.gpibworkbench.bridge.server.vxi11;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;

/** All of a gateway's links, from their making to what is put right when they go. */
final class GatewayLinkTable implements AutoCloseable {
    /** Two for every primary address, and the interface. No client's links count against another's. */
    static final int MOST_FOR_ONE_CLIENT = 64;

    /** The longest that a hung bus can hold up closing. */
    private static final long CLOSING_SECONDS = 4;

    private final Map<Integer, GatewayLink> links = new ConcurrentHashMap<>();
    private final AtomicInteger lastId = new AtomicInteger();
    private final LinkLocks locks = new LinkLocks();
    private final SharedBus bus;
    private final SrqMonitor requests;
    private final Optional<Address> inst0;
    private final Consumer<String> events;
    private final Cancellation closing = new Cancellation();

    /** The bus may be busy, and a client that leaves need not wait for it. */
    private final ExecutorService releaser = Executors.newSingleThreadExecutor(Threads.named("VXI-11 release"));

    private final Set<Vxi11DeviceName> toRelease = ConcurrentHashMap.newKeySet();

    GatewayLinkTable(BusAccess access, Optional<Address> inst0, Consumer<String> events) {
        this.inst0 = inst0;
        this.events = events;
        bus = new SharedBus(access, locks);
        requests = new SrqMonitor(access.driver(), access.board(), bus, links.values());
    }

    SharedBus bus() {
        return bus;
    }

    LinkLocks locks() {
        return locks;
    }

    SrqMonitor requests() {
        return requests;
    }

    /** Causes no bus traffic. With a lock timeout, there is no link unless it gets the lock. */
    GatewayLink create(GatewayClient client, String name, OptionalInt lockTimeout) throws Vxi11Exception {
        if (ownedBy(client).size() >= MOST_FOR_ONE_CLIENT) {
            throw new Vxi11Exception(Vxi11Error.OUT_OF_RESOURCES);
        }
        var link = new GatewayLink(lastId.incrementAndGet(), client, Vxi11DeviceName.parse(name, inst0));
        if (lockTimeout.isPresent()) {
            lock(new GatewayOperation(link, Vxi11.WAIT_LOCK_FLAG, lockTimeout.getAsInt(), 0), client);
        }
        links.put(link.id(), link);
        requests.update();
        events.accept(client.address() + " opened " + link.device() + ".");
        return link;
    }

    /** The abort channel uses a link on another connection, and so does Keysight's VISA. Other hosts may not. */
    GatewayLink find(int id, GatewayClient client) throws Vxi11Exception {
        GatewayLink link = links.get(id);
        if (link == null || !link.owner().address().equals(client.address())) {
            throw new Vxi11Exception(Vxi11Error.INVALID_LINK);
        }
        return link;
    }

    void lock(GatewayOperation operation, GatewayClient caller) throws Vxi11Exception {
        bus.scheduler().supervise(operation, caller, () -> {
            locks.lock(operation.link(), operation.lockDeadline());
            return true;
        });
    }

    List<GatewayLink> all() {
        return links.values().stream()
                .sorted(Comparator.comparingInt(GatewayLink::id))
                .toList();
    }

    List<GatewayLink> ownedBy(GatewayClient client) {
        return links.values().stream()
                .filter(link -> link.owner().equals(client))
                .toList();
    }

    void destroy(GatewayLink link) {
        if (!links.remove(link.id(), link)) {
            return;
        }
        link.markDestroyed();
        bus.scheduler().abort(link);
        locks.unlock(link);
        requests.update();
        link.device().instrument().ifPresent(address -> releaseLater(link, address));
        events.accept(link.owner().address() + " closed " + link.device() + ".");
    }

    /** Gives back whichever front panels are still taken. */
    @Override
    public void close() {
        all().forEach(this::destroy);
        synchronized (this) {
            closing.cancel();
            releaser.shutdown();
        }
        var patience = new Cancellation();
        CompletableFuture.delayedExecutor(CLOSING_SECONDS, TimeUnit.SECONDS).execute(patience::cancel);
        bus.releaseAll(new Deadline(Timeout.NONE, patience));
    }

    private synchronized void releaseLater(GatewayLink gone, Address address) {
        if (!closing.isCancelled() && toRelease.add(gone.device())) {
            releaser.execute(() -> release(gone, address));
        }
    }

    private void release(GatewayLink gone, Address address) {
        toRelease.remove(gone.device());
        var untilClosed = new Deadline(Timeout.NONE, closing);
        try {
            do {
                locks.awaitBus(gone, untilClosed);
            } while (!bus.scheduler()
                    .inTurn(untilClosed, () -> releaseIfUnused(gone, address))
                    .orElse(true));
        } catch (Vxi11Exception closed) {
            // Closing releases every instrument.
        }
    }

    /** False if it has to wait, since another client has locked the interface meanwhile. */
    private boolean releaseIfUnused(GatewayLink gone, Address address) {
        boolean free = locks.isBusFreeFor(gone);
        if (free && links.values().stream().noneMatch(link -> link.device().equals(gone.device()))) {
            bus.instrument(address).release(new Cancellation());
        }
        return free;
    }
}
