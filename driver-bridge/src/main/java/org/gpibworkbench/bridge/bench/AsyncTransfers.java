package org.gpibworkbench.bridge.bench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.gpib.support.Threads;

/**
 * The asynchronous transfers of one {@link Switchboard}, from their start until a call has fetched their outcome. Each
 * keeps its turn on the bus on a thread of its own, so other operations queue behind it as behind any transfer.
 */
final class AsyncTransfers {
    private final Map<InterfaceName, Running> transfers = new ConcurrentHashMap<>();

    /** EOIP. */
    static Result inProgress() {
        return Result.failure(ErrorCode.EOIP, "").with(StatusBit.CMPL, false);
    }

    /** The transfer on a line's board, whichever handle it is on. */
    Optional<Running> onBoardOf(Line line) {
        return Optional.ofNullable(transfers.get(line.name()));
    }

    Result start(Line line, Call call) {
        var transfer = new Running(line, new Cancellation(), new CompletableFuture<>());
        if (transfers.putIfAbsent(line.name(), transfer) != null) {
            return inProgress();
        }
        Threads.start("gpib-transfer-" + line.name(), () -> transfer.run(call));
        return line.withState(Result.success().with(StatusBit.CMPL, false));
    }

    /** Lets other calls onto the board again. False if another thread has fetched the outcome first. */
    boolean resynchronise(Running transfer) {
        return transfers.remove(transfer.line().name(), transfer);
    }

    /** Ends a transfer, and returns its outcome: EABO with what it had moved, unless it had ended by itself. */
    Result stop(Running transfer) {
        transfer.stop().cancel();
        Result outcome = transfer.outcome().join();
        return resynchronise(transfer) ? outcome : Result.success();
    }

    void stopAll() {
        List.copyOf(transfers.values()).forEach(this::stop);
    }

    /** One transfer. */
    record Running(Line line, Cancellation stop, CompletableFuture<Result> outcome) {
        boolean isOn(Line other) {
            return line.handle() == other.handle();
        }

        private void run(Call call) {
            try {
                outcome.complete(line.job(stop, turn -> complete(turn, call)));
            } finally {
                outcome.complete(Result.failure(ErrorCode.EDVR, "The transfer's thread failed."));
            }
        }

        /** An adapter finishes the transfer within the first call. A native library only starts it there. */
        private Result complete(Line.Turn turn, Call call) {
            var pace = new Pace(new Deadline(Timeout.NONE, stop));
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
