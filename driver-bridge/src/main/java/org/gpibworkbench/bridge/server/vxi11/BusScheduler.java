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

/** Gives the clients' operations the bus one step at a time, in order of arrival, and holds them to their deadlines. */
final class BusScheduler {
    private final LinkLocks locks;
    private final Function<GatewayLink, SharedDevice> devices;
    private final boolean cancellingRestartsDriver;
    private final JobQueue queue = new JobQueue();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Set<GatewayOperation> running = ConcurrentHashMap.newKeySet();
    /** Its threads end when they have been idle for a minute. */
    private final Executor background = Executors.newCachedThreadPool(Threads.named("VXI-11 driver call"));

    /** The operation that has the bus. Its client may have been answered already. */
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
    boolean othersWait() {
        return waiting.get() > 0;
    }

    /** Returns whether the step before the current one belonged to another operation. */
    boolean followsAnother(GatewayOperation operation) {
        return !operation.equals(previousOnBus);
    }

    /** Makes an operation known for as long as its work lasts, so that it can be aborted and timed out. */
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
                .forEach(operation -> operation.checkDeadlines(cancellingRestartsDriver, othersWait()));
    }

    /** Cancels the driver call that has the bus, if there is one. */
    void cancelStep() {
        Optional.ofNullable(onBus)
                .ifPresent(operation -> operation.cancellation().cancel());
    }

    /** Runs a step once no lock forbids it and its turn has come. */
    <T> T step(GatewayOperation operation, Step<T> step) throws Vxi11Exception {
        return step(operation, step, false, (device, lateResult) -> {});
    }

    /**
     * Runs a step that may go on after its client has been answered with a timeout.
     *
     * @param overruns whether the step's own timeout is longer than the operation's
     * @param late takes the step's result if it comes too late for the client
     */
    <T> T step(GatewayOperation operation, Step<T> step, boolean overruns, BiConsumer<SharedDevice, T> late)
            throws Vxi11Exception {
        return overruns || cancellingRestartsDriver ? runInBackground(operation, step, late) : run(operation, step);
    }

    /** Runs work of the gateway's own in a turn. Empty if the deadline is over before that comes. */
    <T> Optional<T> inTurn(Deadline deadline, Supplier<T> work) {
        return turn(deadline).map(turn -> {
            try (turn) {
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
            try (JobQueue.Turn unused = turn(operation.deadline()).orElseThrow(operation::expiry)) {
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

    private Optional<JobQueue.Turn> turn(Deadline deadline) {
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
