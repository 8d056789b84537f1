package org.gpibworkbench.bridge.server.vxi11;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.core.lock.JobQueue;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs the clients' operations on the bus one step at a time, in order of arrival, and enforces their deadlines. */
final class BusScheduler {
    private final LinkLocks locks;
    private final Function<GatewayLink, SharedDevice> devices;
    private final boolean cancellingRestartsDriver;
    private final JobQueue queue = new JobQueue();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Set<GatewayOperation> running = ConcurrentHashMap.newKeySet();
    /** Runs steps that may outlast their client's timeout. Its threads end after a minute of idleness. */
    private final Executor background = Executors.newCachedThreadPool(Threads.named("VXI-11 driver call"));

    /** The operation that is using the bus. Its client may already have been answered. */
    private volatile @Nullable GatewayOperation onBus;

    private volatile @Nullable GatewayOperation previousOnBus;

    BusScheduler(LinkLocks locks, Function<GatewayLink, SharedDevice> devices, boolean cancellingRestartsDriver) {
        this.locks = locks;
        this.devices = devices;
        this.cancellingRestartsDriver = cancellingRestartsDriver;
    }

    boolean cancellingRestartsDriver() {
        return cancellingRestartsDriver;
    }

    /** Returns whether any work is waiting for the bus. */
    boolean othersWaiting() {
        return waiting.get() > 0;
    }

    /** Returns whether the step before the current one belonged to another operation. */
    boolean followsAnother(GatewayOperation operation) {
        return !operation.equals(previousOnBus);
    }

    /** Registers an operation while its work runs, so that it can be aborted or timed out. */
    <T> T supervise(GatewayOperation operation, GatewayClient caller, Work<T> work) throws Vxi11Exception {
        running.add(operation);
        try (Cancellation.Registration unused = caller.gone().onCancel(operation::abort)) {
            return work.run();
        } finally {
            running.remove(operation);
        }
    }

    void abort(GatewayLink link) {
        running.stream().filter(operation -> operation.link().equals(link)).forEach(GatewayOperation::abort);
    }

    void checkDeadlines() {
        Stream.concat(running.stream(), Stream.ofNullable(onBus))
                .forEach(operation -> operation.checkDeadlines(cancellingRestartsDriver, othersWaiting()));
    }

    /** Cancels the driver call that is using the bus, if there is one. */
    void cancelStep() {
        Optional.ofNullable(onBus)
                .ifPresent(operation -> operation.cancellation().cancel());
    }

    /** Runs a step once no other link's lock blocks it and the bus is free. */
    <T> T step(GatewayOperation operation, Step<T> step) throws Vxi11Exception {
        return step(operation, step, false, (device, lateResult) -> {});
    }

    /**
     * Runs a step that may continue after its client has been answered with a timeout.
     *
     * @param overruns whether the step's own timeout is longer than the operation's
     * @param late receives the step's result if it arrives too late for the client
     */
    <T> T step(GatewayOperation operation, Step<T> step, boolean overruns, BiConsumer<SharedDevice, T> late)
            throws Vxi11Exception {
        return overruns || cancellingRestartsDriver ? runInBackground(operation, step, late) : run(operation, step);
    }

    /** Runs the gateway's own work while holding the bus lock. Returns empty if the deadline passes first. */
    <T> Optional<T> withBusLock(Deadline deadline, Supplier<T> work) {
        return acquireBus(deadline).map(busLock -> {
            try (busLock) {
                return work.get();
            }
        });
    }

    private <T> T runInBackground(GatewayOperation operation, Step<T> step, BiConsumer<SharedDevice, T> late)
            throws Vxi11Exception {
        var outcome = new CompletableFuture<T>();
        Runnable work = () -> {
            try {
                run(operation, device -> {
                    T result = step.run(device);
                    if (!outcome.complete(result)) {
                        late.accept(device, result);
                    }
                    return result;
                });
            } catch (Vxi11Exception | RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        };
        try (Cancellation.Registration unused =
                operation.answerDue().onCancel(() -> outcome.completeExceptionally(operation.expiry()))) {
            background.execute(GatewayCallers.asCurrentCaller(work));
            return outcome.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Vxi11Exception refusal) {
                throw refusal;
            }
            throw e;
        }
    }

    private <T> T run(GatewayOperation operation, Step<T> step) throws Vxi11Exception {
        GatewayLink link = operation.link();
        while (true) {
            locks.awaitDevice(link, operation.lockDeadline());
            locks.awaitBus(link, operation.deadline());
            try (JobQueue.BusLock unused = acquireBus(operation.deadline()).orElseThrow(operation::expiry)) {
                if (link.isDestroyed()) {
                    throw new Vxi11Exception(Vxi11Error.INVALID_LINK);
                } else if (operation.answerDue().isCancelled()) {
                    throw operation.expiry();
                } else if (locks.isDeviceFreeFor(link) && locks.isBusFreeFor(link)) {
                    return runOnBus(operation, step);
                }
            }
        }
    }

    private <T> T runOnBus(GatewayOperation operation, Step<T> step) throws Vxi11Exception {
        operation.beginStep();
        onBus = operation;
        try {
            return step.run(devices.apply(operation.link()));
        } finally {
            onBus = null;
            previousOnBus = operation;
        }
    }

    private Optional<JobQueue.BusLock> acquireBus(Deadline deadline) {
        waiting.incrementAndGet();
        try {
            return queue.await(deadline);
        } catch (GpibException cancelled) {
            return Optional.empty();
        } finally {
            waiting.decrementAndGet();
        }
    }

    interface Work<T> {
        T run() throws Vxi11Exception;
    }

    interface Step<T> {
        T run(SharedDevice device) throws Vxi11Exception;
    }
}
