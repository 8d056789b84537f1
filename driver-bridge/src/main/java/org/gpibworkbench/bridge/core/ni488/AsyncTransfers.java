package org.gpibworkbench.bridge.core.ni488;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/**
 * Tracks the asynchronous transfers of one {@link Ni488Driver}, from their start until a call has collected their
 * outcome. Each one holds the bus lock on its own thread, so other operations queue behind it as they do behind any
 * transfer.
 */
final class AsyncTransfers {
    private final ApiFlavour flavour;

    /** The transfers, keyed by handle. */
    private final Map<Integer, Running> transfers = new ConcurrentHashMap<>();

    AsyncTransfers(ApiFlavour flavour) {
        this.flavour = flavour;
    }

    /** Returns the EOIP failure, which means that an asynchronous transfer is in progress. */
    static Result inProgress() {
        return Result.failure(ErrorCode.EOIP, "").with(StatusBit.CMPL, false);
    }

    /** Returns the transfer on a handle, whether it is still running or has ended. */
    Optional<Running> on(Descriptor descriptor) {
        return Optional.ofNullable(transfers.get(descriptor.handle()));
    }

    /** Returns the transfers on a handle's board, whichever handles they are on. */
    List<Running> onBoardOf(Descriptor descriptor) {
        return transfers.values().stream()
                .filter(transfer -> transfer.descriptor().name().equals(descriptor.name()))
                .toList();
    }

    /**
     * Returns whether a transfer causes EOIP on a handle. In NI-488.2 any transfer on the board does, but in linux-gpib
     * only the handle's own.
     */
    boolean isInProgress(Descriptor descriptor) {
        if (transfers.isEmpty()) {
            return false;
        }
        return flavour == ApiFlavour.LINUX_GPIB
                ? on(descriptor).isPresent()
                : !onBoardOf(descriptor).isEmpty();
    }

    /** Returns whether a transfer holds the lock of a handle's bus, or is waiting for it. */
    boolean isBusy(Descriptor descriptor) {
        return onBoardOf(descriptor).stream()
                .anyMatch(transfer -> !transfer.outcome().isDone());
    }

    /** Blocks until the transfers that have been started on a handle's board have ended, or until cancellation. */
    void awaitIdle(Descriptor descriptor, Cancellation cancellation) {
        awaitAll(onBoardOf(descriptor), cancellation);
    }

    /** Starts a transfer, which runs after any earlier ones on its board. */
    synchronized Result start(Descriptor descriptor, Call call) {
        if (isInProgress(descriptor)) {
            return inProgress();
        }
        List<Running> earlier = onBoardOf(descriptor);
        var transfer = new Running(descriptor, new Cancellation(), new CompletableFuture<>());
        Supplier<Result> job = descriptor.prepareJob(transfer.stop(), locked -> transfer.complete(locked, call));
        transfers.put(descriptor.handle(), transfer);
        Threads.start("gpib-transfer-" + descriptor.name(), () -> transfer.run(earlier, job));
        return descriptor.withState(Result.success().with(StatusBit.CMPL, false));
    }

    /**
     * Notes that a wait is about to report a transfer's outcome. That ends EOIP, except that linux-gpib keeps the
     * outcome for a wait that has CMPL in its mask.
     *
     * @return false if another thread has collected the outcome first
     */
    boolean collect(Running transfer, Status mask) {
        return (flavour == ApiFlavour.LINUX_GPIB && !mask.has(StatusBit.CMPL)) || remove(transfer);
    }

    /**
     * Stops a transfer and returns its outcome, which is EABO with the bytes transferred so far unless it had already
     * ended.
     */
    Result stop(Running transfer) {
        transfer.stop().cancel();
        Result outcome = transfer.outcome().join();
        return remove(transfer) ? outcome : Result.success();
    }

    void stopAll() {
        List.copyOf(transfers.values()).forEach(this::stop);
    }

    private boolean remove(Running transfer) {
        return transfers.remove(transfer.descriptor().handle(), transfer);
    }

    private static void awaitAll(List<Running> awaited, Cancellation cancellation) {
        for (Running transfer : awaited) {
            var cancelled = new CompletableFuture<Boolean>();
            try (Cancellation.Registration unused = cancellation.onCancel(() -> cancelled.complete(true))) {
                CompletableFuture.anyOf(transfer.outcome(), cancelled).join();
            }
        }
    }

    /** An asynchronous transfer whose outcome has not been collected yet. */
    record Running(Descriptor descriptor, Cancellation stop, CompletableFuture<Result> outcome) {
        boolean isOn(Descriptor other) {
            return descriptor.handle() == other.handle();
        }

        private void run(List<Running> earlier, Supplier<Result> job) {
            try {
                awaitAll(earlier, stop);
                outcome.complete(job.get());
            } finally {
                outcome.complete(Result.failure(ErrorCode.EDVR, "The transfer's thread failed."));
            }
        }

        /**
         * Runs the transfer to its end. An adapter finishes it within the first call, but a native library only starts
         * it.
         */
        private Result complete(Descriptor.LockedHandle locked, Call call) {
            var backoff = new PollingBackoff(new Deadline(Timeout.NONE, stop));
            var never = new Cancellation();
            Result result = locked.call(call, stop);
            while (!result.failed() && !result.status().has(StatusBit.CMPL)) {
                result = backoff.again()
                        ? locked.call(Call.ibwait(0, 0), never)
                        : abort(locked.call(Call.ibstop(0), never));
            }
            return result;
        }

        /** Not every library reports a stopped transfer as a failure. */
        private static Result abort(Result ibstop) {
            return ibstop.failed() && !ibstop.failedWith(ErrorCode.EABO)
                    ? ibstop
                    : Result.cancelled().withCount(ibstop.count()).withData(ibstop.data());
        }
    }
}
