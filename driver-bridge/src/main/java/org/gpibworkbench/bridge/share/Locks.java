package org.gpibworkbench.bridge.share;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;

/**
 * VXI-11's locks. One link at a time can hold each device, and those that wait get it in order of arrival. The lock on
 * the interface also holds up other connections' work on instruments, so that a series of command bytes stays whole.
 */
final class Locks {
    private final Map<DeviceName, Link> holders = new HashMap<>();
    private final List<Link> waiting = new ArrayList<>();

    /** Locks are not nested: a link's second one is refused. */
    void lock(Link link, Deadline deadline) throws Refusal {
        enqueue(link);
        try {
            await(() -> link.isDestroyed() || take(link), deadline);
        } finally {
            dequeue(link);
        }
        if (link.isDestroyed()) {
            throw new Refusal(DeviceError.INVALID_LINK);
        }
    }

    /** Tells whether the link held its lock. */
    synchronized boolean unlock(Link link) {
        notifyAll();
        return holders.remove(link.device(), link);
    }

    synchronized boolean isHeldBy(Link link) {
        return link.equals(holders.get(link.device()));
    }

    /** Waits until no other link holds this one's device. */
    void awaitDevice(Link link, Deadline deadline) throws Refusal {
        await(() -> isDeviceFreeFor(link), deadline);
    }

    /** Waits until no other connection holds the interface. */
    void awaitBus(Link link, Deadline deadline) throws Refusal {
        await(() -> isBusFreeFor(link), deadline);
    }

    synchronized boolean isDeviceFreeFor(Link link) {
        return holders.getOrDefault(link.device(), link).equals(link);
    }

    synchronized boolean isBusFreeFor(Link link) {
        return holders.getOrDefault(DeviceName.INTERFACE, link).owner().equals(link.owner());
    }

    private synchronized void enqueue(Link link) throws Refusal {
        if (isHeldBy(link)) {
            throw new Refusal(DeviceError.LOCKED);
        }
        waiting.add(link);
    }

    private synchronized void dequeue(Link link) {
        waiting.remove(link);
        notifyAll();
    }

    private synchronized boolean take(Link link) {
        boolean first = waiting.stream()
                .takeWhile(other -> !other.equals(link))
                .noneMatch(other -> other.device().equals(link.device()));
        return first && holders.putIfAbsent(link.device(), link) == null;
    }

    private void await(BooleanSupplier condition, Deadline deadline) throws Refusal {
        try (Cancellation.Registration unused = deadline.cancellation().onCancel(this::wake)) {
            synchronized (this) {
                while (!condition.getAsBoolean()) {
                    if (deadline.isOver()) {
                        throw new Refusal(deadline.isCancelled() ? DeviceError.ABORTED : DeviceError.LOCKED);
                    }
                    TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(DeviceError.ABORTED);
        }
    }

    private synchronized void wake() {
        notifyAll();
    }
}
