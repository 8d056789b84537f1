package org.gpibworkbench.bridge.server.vxi11;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The VXI-11 locks. One link at a time can lock each device, and waiting links get the lock in order of arrival. A lock
 * on the interface also blocks other connections' calls on instruments, so that a sequence of command bytes is not
 * interrupted.
 */
final class LinkLocks {
    private final Map<Vxi11DeviceName, GatewayLink> holders = new HashMap<>();
    private final List<GatewayLink> waiting = new ArrayList<>();

    /** Locks a link's device. Locks are not reentrant, so a link that already holds the lock gets an error. */
    void lock(GatewayLink link, Deadline deadline) throws Vxi11Exception {
        enqueue(link);
        try {
            await(() -> link.isDestroyed() || take(link), deadline);
        } finally {
            dequeue(link);
        }
        if (link.isDestroyed()) {
            throw new Vxi11Exception(Vxi11Error.INVALID_LINK);
        }
    }

    /** Releases a link's lock, and returns whether the link held it. */
    synchronized boolean unlock(GatewayLink link) {
        notifyAll();
        return holders.remove(link.device(), link);
    }

    synchronized boolean isHeldBy(GatewayLink link) {
        return link.equals(holders.get(link.device()));
    }

    /** Waits until no other link has locked this link's device. */
    void awaitDevice(GatewayLink link, Deadline deadline) throws Vxi11Exception {
        await(() -> isDeviceFreeFor(link), deadline);
    }

    /** Waits until no other connection has locked the interface. */
    void awaitBus(GatewayLink link, Deadline deadline) throws Vxi11Exception {
        await(() -> isBusFreeFor(link), deadline);
    }

    synchronized boolean isDeviceFreeFor(GatewayLink link) {
        return holders.getOrDefault(link.device(), link).equals(link);
    }

    synchronized boolean isBusFreeFor(GatewayLink link) {
        return holders.getOrDefault(Vxi11DeviceName.INTERFACE, link).owner().equals(link.owner());
    }

    private synchronized void enqueue(GatewayLink link) throws Vxi11Exception {
        if (isHeldBy(link)) {
            throw new Vxi11Exception(Vxi11Error.LOCKED);
        }
        waiting.add(link);
    }

    private synchronized void dequeue(GatewayLink link) {
        waiting.remove(link);
        notifyAll();
    }

    private synchronized boolean take(GatewayLink link) {
        boolean first = waiting.stream()
                .takeWhile(other -> !other.equals(link))
                .noneMatch(other -> other.device().equals(link.device()));
        return first && holders.putIfAbsent(link.device(), link) == null;
    }

    private void await(BooleanSupplier condition, Deadline deadline) throws Vxi11Exception {
        try (Cancellation.Registration unused = deadline.cancellation().onCancel(this::wake)) {
            synchronized (this) {
                while (!condition.getAsBoolean()) {
                    if (deadline.isOver()) {
                        throw new Vxi11Exception(deadline.isCancelled() ? Vxi11Error.ABORTED : Vxi11Error.LOCKED);
                    }
                    TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Vxi11Exception(Vxi11Error.ABORTED);
        }
    }

    private synchronized void wake() {
        notifyAll();
    }
}
