package org.gpibworkbench.bridge.core.ni488;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/** Runs {@code ibwait} and {@code WaitSRQ}, and tracks which handles have a wait in progress. */
final class EventWaits {
    private final AsyncTransfers transfers;
    private final Map<Integer, Cancellation> waiting = new ConcurrentHashMap<>();

    EventWaits(AsyncTransfers transfers) {
        this.transfers = transfers;
    }

    /** Returns the ERST failure, which ends a wait whose handle was reset. */
    static Result wasReset() {
        return Result.failure(ErrorCode.ERST, "The handle was reset or closed, or its interface was disconnected.");
    }

    Result ibwait(Descriptor descriptor, int mask, Cancellation cancellation) {
        var poller = new EventPoller(descriptor, mask, transfers);
        // A mask of 0 only reads the status, so it is allowed while another wait is in progress.
        return mask == 0
                ? poller.await(cancellation).result()
                : waitExclusively(
                        descriptor, cancellation, stop -> poller.await(stop).result());
    }

    Result waitSrq(Descriptor board, Cancellation cancellation) {
        return waitExclusively(board, cancellation, stop -> {
            var deadline = new Deadline(board.timeout(stop), stop);
            var backoff = new PollingBackoff(deadline);
            do {
                Optional<Result> tested = board.callIfFree(Call.testSrq(0), deadline);
                if (tested.filter(result -> result.failed() || result.value() != 0)
                        .isPresent()) {
                    return tested.orElseThrow();
                }
            } while (backoff.again());
            return stop.isCancelled()
                    ? Result.cancelled()
                    : board.withState(Result.success().with(StatusBit.TIMO, true));
        });
    }

    /** Ends any wait on a handle with ERST. */
    void reset(int handle) {
        Optional.ofNullable(waiting.remove(handle)).ifPresent(Cancellation::cancel);
    }

    void resetAll() {
        List.copyOf(waiting.keySet()).forEach(this::reset);
    }

    private Result waitExclusively(Descriptor descriptor, Cancellation cancellation, Wait wait) {
        var stop = new Cancellation();
        if (waiting.putIfAbsent(descriptor.handle(), stop) != null) {
            return descriptor.withState(Result.failure(ErrorCode.EWIP, ""));
        }
        try (Cancellation.Registration unused = cancellation.onCancel(stop::cancel)) {
            Result result = wait.until(stop);
            boolean byCaller =
                    cancellation.isCancelled() || Thread.currentThread().isInterrupted();
            return result.failed() && stop.isCancelled() && !byCaller ? wasReset() : result;
        } finally {
            waiting.remove(descriptor.handle(), stop);
        }
    }

    private interface Wait {
        Result until(Cancellation stop);
    }
}
