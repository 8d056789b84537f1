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

/** Runs {@code ibwait} and {@code WaitSRQ}, and knows who is waiting on which handle. */
final class EventWaits {
    private final AsyncTransfers transfers;
    private final Map<Integer, Cancellation> waiting = new ConcurrentHashMap<>();

    EventWaits(AsyncTransfers transfers) {
        this.transfers = transfers;
    }

    /** ERST. */
    static Result wasReset() {
        return Result.failure(ErrorCode.ERST, "The handle was reset or closed, or its interface was disconnected.");
    }

    Result ibwait(Descriptor line, int mask, Cancellation cancellation) {
        var watch = new EventPoller(line, mask, transfers);
        // Reading the status is no wait, so it is allowed beside one.
        return mask == 0
                ? watch.await(cancellation).result()
                : alone(line, cancellation, stop -> watch.await(stop).result());
    }

    Result waitSrq(Descriptor board, Cancellation cancellation) {
        return alone(board, cancellation, stop -> {
            var deadline = new Deadline(board.timeout(stop), stop);
            var pace = new PollingBackoff(deadline);
            do {
                Optional<Result> tested = board.callIfFree(Call.testSrq(0), deadline);
                if (tested.filter(result -> result.failed() || result.value() != 0)
                        .isPresent()) {
                    return tested.orElseThrow();
                }
            } while (pace.again());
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

    private Result alone(Descriptor line, Cancellation cancellation, Wait wait) {
        var stop = new Cancellation();
        if (waiting.putIfAbsent(line.handle(), stop) != null) {
            return line.withState(Result.failure(ErrorCode.EWIP, ""));
        }
        try (Cancellation.Registration unused = cancellation.onCancel(stop::cancel)) {
            Result result = wait.until(stop);
            boolean byCaller =
                    cancellation.isCancelled() || Thread.currentThread().isInterrupted();
            return result.failed() && stop.isCancelled() && !byCaller ? wasReset() : result;
        } finally {
            waiting.remove(line.handle(), stop);
        }
    }

    private interface Wait {
        Result until(Cancellation stop);
    }
}
