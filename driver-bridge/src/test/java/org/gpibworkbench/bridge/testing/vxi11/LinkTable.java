package org.gpibworkbench.bridge.testing.vxi11;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The links and locks of a whole server, since a client may use one connection's link on another. */
final class LinkTable {
    private final Map<Integer, Link> links = new HashMap<>();
    private final Map<LinkTarget, Link> locks = new HashMap<>();
    private final Traits traits;
    private int capacity;
    private int created;

    LinkTable(Traits traits) {
        this.traits = traits;
        this.capacity = traits.personality().mostLinks;
    }

    synchronized void limit(int most) {
        capacity = most;
    }

    synchronized int size() {
        return links.size();
    }

    synchronized Link create(String name, LinkTarget target, Program owner) throws Fault {
        if (links.size() >= capacity) {
            throw new Fault(Fault.OUT_OF_RESOURCES);
        }
        boolean fromZero = traits.has(GatewayQuirk.LINK_ZERO) || traits.has(GatewayQuirk.ONE_LINK_A_CONNECTION);
        int id = fromZero ? 0 : ++created * 0x9E3779B1;
        while (links.containsKey(id)) {
            id++;
        }
        var link = new Link(id, name, target, owner);
        links.put(id, link);
        return link;
    }

    synchronized Link get(int id) throws Fault {
        Link link = links.get(id);
        if (link == null) {
            throw new Fault(Fault.INVALID_LINK);
        }
        return link;
    }

    synchronized void destroy(Link link) {
        link.abort();
        links.remove(link.id);
        locks.remove(link.target, link);
        notifyAll();
    }

    /** Destroys a connection's links, and returns their names. */
    synchronized List<String> destroyAll(Program owner) {
        List<Link> owned =
                links.values().stream().filter(link -> link.owner.equals(owner)).toList();
        owned.forEach(this::destroy);
        return owned.stream().map(link -> link.name).toList();
    }

    /** Fails if another link still holds the lock after this long. */
    synchronized void awaitAccess(Link link, Duration timeout) throws Fault {
        if (!await(() -> locks.getOrDefault(link.target, link).equals(link), timeout)) {
            throw new Fault(Fault.LOCKED);
        }
    }

    synchronized void lock(Link link, Duration timeout) throws Fault {
        awaitAccess(link, timeout);
        if (locks.putIfAbsent(link.target, link) != null) {
            throw new Fault(Fault.LOCKED);
        }
    }

    synchronized void unlock(Link link) throws Fault {
        if (!locks.remove(link.target, link)) {
            throw new Fault(Fault.NO_LOCK);
        }
        notifyAll();
    }

    synchronized void awaitEmpty(Duration timeout) {
        await(links::isEmpty, timeout);
    }

    private synchronized boolean await(BooleanSupplier condition, Duration timeout) {
        long end = System.nanoTime() + timeout.toNanos();
        try {
            while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return condition.getAsBoolean();
    }

    static final class Link {
        final int id;
        final LinkTarget target;
        private final String name;
        private final Program owner;
        private volatile Cancellation running = new Cancellation();

        private Link(int id, String name, LinkTarget target, Program owner) {
            this.id = id;
            this.name = name;
            this.target = target;
            this.owner = owner;
        }

        /** Starts a call, which an abort can end. */
        Deadline begin(Duration timeout) {
            running = new Cancellation();
            return new Deadline(timeout, running);
        }

        void abort() {
            running.cancel();
        }
    }
}
