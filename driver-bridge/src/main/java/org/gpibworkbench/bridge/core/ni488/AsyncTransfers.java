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
 * The asynchronous transfers of one {@link Ni488Driver}, from their start until a call has fetched their outcome. Each
 * keeps its turn on the bus on a thread of its own, so other operations queue behind it as behind any transfer.
 */
final class AsyncTransfers {
    private final ApiFlavour flavour;

    /** By handle. */
    private final Map<Integer, Running> transfers = new ConcurrentHashMap<>();

    AsyncTransfers(ApiFlavour flavour) {
        this.flavour = flavour;
    }

    /** EOIP. */
    static Result inProgress() {
        return Result.failure(ErrorCode.EOIP, "").with(StatusBit.CMPL, false);
    }

    /** The transfer on a handle, whether it is still running or has ended. */
    Optional<Running> on(Descriptor line) {
        return Optional.ofNullable(transfers.get(line.handle()));
    }

    /** The transfers on a handle's board, whichever handles they are on. */
    List<Running> onBoardOf(Descriptor line) {
        return transfers.values().stream()
                .filter(transfer -> transfer.line().name().equals(line.name()))
                .toList();
    }

    /** Whether a transfer causes EOIP on a handle: any on its board in NI-488.2, but only its own in linux-gpib. */
    boolean isInProgress(Descriptor line) {
        return flavour == ApiFlavour.LINUX_GPIB
                ? on(line).isPresent()
                : !onBoardOf(line).isEmpty();
    }

    /** Whether a transfer holds a handle's bus, or is waiting for it. */
    boolean isBusy(Descriptor line) {
        return onBoardOf(line).stream().anyMatch(transfer -> !transfer.outcome().isDone());
    }

    /** Blocks until the transfers that have been started on a handle's board have ended, or until cancellation. */
    void awaitIdle(Descriptor line, Cancellation cancellation) {
        awaitAll(onBoardOf(line), cancellation);
    }

    /** Starts a transfer, which runs after any earlier ones on its board. */
    synchronized Result start(Descriptor line, Call call) {
        if (isInProgress(line)) {
            return inProgress();
        }
        List<Running> earlier = onBoardOf(line);
        var transfer = new Running(line, new Cancellation(), new CompletableFuture<>());
        Supplier<Result> job = line.prepareJob(transfer.stop(), turn -> transfer.complete(turn, call));
        transfers.put(line.handle(), transfer);
        Threads.start("gpib-transfer-" + line.name(), () -> transfer.run(earlier, job));
        return line.withState(Result.success().with(StatusBit.CMPL, false));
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

    /** Ends a transfer, and returns its outcome: EABO with what it had moved, unless it had ended by itself. */
    Result stop(Running transfer) {
        transfer.stop().cancel();
        Result outcome = transfer.outcome().join();
        return remove(transfer) ? outcome : Result.success();
    }

    void stopAll() {
        List.copyOf(transfers.values()).forEach(this::stop);
    }

    private boolean remove(Running transfer) {
        return transfers.remove(transfer.line().handle(), transfer);
    }

    private static void awaitAll(List<Running> awaited, Cancellation cancellation) {
        for (Running transfer : awaited) {
            var cancelled = new CompletableFuture<Boolean>();
            try (Cancellation.Registration unused = cancellation.onCancel(() -> cancelled.complete(true))) {
                CompletableFuture.anyOf(transfer.outcome(), cancelled).join();
            }
        }
    }

    /** One transfer. */
    record Running(Descriptor line, Cancellation stop, CompletableFuture<Result> outcome) {
        boolean isOn(Descriptor other) {
            return line.handle() == other.handle();
        }

        private void run(List<Running> earlier, Supplier<Result> job) {
            try {
                awaitAll(earlier, stop);
                outcome.complete(job.get());
            } finally {
                outcome.complete(Result.failure(ErrorCode.EDVR, "The transfer's thread failed."));
            }
        }

        /** An adapter finishes the transfer within the first call. A native library only starts it there. */
        private Result complete(Descriptor.Turn turn, Call call) {
            var pace = new PollingBackoff(new Deadline(Timeout.NONE, stop));
            var never = new Cancellation();
            Result result = turn.call(call, stop);
            while (!result.failed() && !result.status().has(StatusBit.CMPL)) {
                result = pace.again() ? turn.call(Call.ibwait(0, 0), never) : abort(turn.call(Call.ibstop(0), never));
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
