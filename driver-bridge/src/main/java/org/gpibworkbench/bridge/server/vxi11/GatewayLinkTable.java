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

/** Creates, finds and destroys a gateway's links, and cleans up after each one. */
final class GatewayLinkTable implements AutoCloseable {
    /** Allows two links to every primary address and to the interface. Each client has its own limit. */
    static final int MAX_LINKS_PER_CLIENT = 64;

    /** The maximum time for which a hung bus can delay closing. */
    private static final long CLOSE_TIMEOUT_SECONDS = 4;

    private final Map<Integer, GatewayLink> links = new ConcurrentHashMap<>();
    private final AtomicInteger lastId = new AtomicInteger();
    private final LinkLocks locks = new LinkLocks();
    private final SharedBus bus;
    private final SrqMonitor requests;
    private final Optional<Address> inst0;
    private final Consumer<String> events;
    private final Cancellation closing = new Cancellation();

    /** Releases instruments in the background, so that a departing client does not wait for a busy bus. */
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

    /**
     * Creates a link, without any bus traffic. If a lock timeout is given, the link is created only if it gets the
     * lock.
     */
    GatewayLink create(GatewayClient client, String name, OptionalInt lockTimeout) throws Vxi11Exception {
        if (ownedBy(client).size() >= MAX_LINKS_PER_CLIENT) {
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

    /**
     * Finds a link that belongs to the client's host. It may belong to another connection from that host, because the
     * abort channel and Keysight's VISA both use links in that way.
     */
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

    /** Destroys all links, and returns any instruments that are still in remote to local. */
    @Override
    public void close() {
        all().forEach(this::destroy);
        synchronized (this) {
            closing.cancel();
            releaser.shutdown();
        }
        var closeTimeout = new Cancellation();
        CompletableFuture.delayedExecutor(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .execute(closeTimeout::cancel);
        bus.releaseAll(new Deadline(Timeout.NONE, closeTimeout));
    }

    private synchronized void releaseLater(GatewayLink destroyed, Address address) {
        if (!closing.isCancelled() && toRelease.add(destroyed.device())) {
            releaser.execute(() -> release(destroyed, address));
        }
    }

    private void release(GatewayLink destroyed, Address address) {
        toRelease.remove(destroyed.device());
        var untilClosed = new Deadline(Timeout.NONE, closing);
        try {
            do {
                locks.awaitBus(destroyed, untilClosed);
            } while (!bus.scheduler()
                    .withBusLock(untilClosed, () -> releaseIfUnused(destroyed, address))
                    .orElse(true));
        } catch (Vxi11Exception closed) {
            // Closing releases every instrument.
        }
    }

    /**
     * Releases an instrument that has no links left. Returns false if the release must be retried, because another
     * client has locked the interface meanwhile.
     */
    private boolean releaseIfUnused(GatewayLink destroyed, Address address) {
        boolean free = locks.isBusFreeFor(destroyed);
        if (free && links.values().stream().noneMatch(link -> link.device().equals(destroyed.device()))) {
            bus.instrument(address).release(new Cancellation());
        }
        return free;
    }
}
