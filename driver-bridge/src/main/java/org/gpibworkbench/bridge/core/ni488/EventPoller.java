package org.gpibworkbench.bridge.core.ni488;

import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/** Looks for the events of one mask on one handle, taking a short turn on the bus for each look. */
final class EventPoller {
    private final Descriptor line;
    private final Status mask;
    private final AsyncTransfers transfers;
    private Status seen = Status.of();

    EventPoller(Descriptor line, int mask, AsyncTransfers transfers) {
        this.line = line;
        this.mask = new Status(mask);
        this.transfers = transfers;
    }

    /** Looks until there is an event, or the time that the mask allows has run out. */
    Event await(Cancellation cancellation) {
        var deadline = new Deadline(mask.has(StatusBit.TIMO) ? line.timeout(cancellation) : Timeout.NONE, cancellation);
        var pace = new PollingBackoff(deadline);
        do {
            Optional<Event> event = look(deadline);
            if (event.isPresent()) {
                return event.get();
            }
        } while (pace.again());
        return cancellation.isCancelled()
                ? new Event(Result.cancelled(), false)
                : ending(Result.success().withStatus(seen.with(StatusBit.TIMO, true)), ended());
    }

    /** Looks once. A failure to look is an event too. */
    Optional<Event> look(Deadline deadline) {
        Optional<AsyncTransfers.Running> ended = ended();
        if (ended.isPresent() && matches(ended.get().outcome().join().status())) {
            return Optional.of(ending(Result.success(), ended));
        }
        boolean busy = ended.isEmpty() && (transfers.on(line).isPresent() || transfers.isBusy(line));
        // With CMPL in its mask a back end's ibwait returns at once, having done what a wait for the other bits does.
        int atOnce = mask.word() == 0
                ? 0
                : mask.with(StatusBit.TIMO, false).with(StatusBit.CMPL, true).word();
        Optional<Result> looked = busy
                ? Optional.of(line.withState(Result.success().with(StatusBit.CMPL, !transfers.isInProgress(line))))
                : line.callIfFree(Call.ibwait(0, atOnce), deadline);
        if (!busy && ended.isEmpty() && transfers.on(line).isPresent()) {
            return Optional.empty(); // One has begun meanwhile, and its end must not be reported without its outcome.
        }
        looked.ifPresent(result -> seen = result.status());
        return looked.filter(result -> result.failed() || matches(result.status()))
                .map(result -> result.failed() ? new Event(result, false) : ending(result, ended));
    }

    private boolean matches(Status status) {
        return mask.word() == 0 || status.hasAnyOf(mask);
    }

    /** This handle's asynchronous transfer, if it has one that has ended. */
    private Optional<AsyncTransfers.Running> ended() {
        return transfers.on(line).filter(transfer -> transfer.outcome().isDone());
    }

    /** Whatever ends a wait brings the outcome of a transfer that has ended meanwhile. */
    private Event ending(Result result, Optional<AsyncTransfers.Running> ended) {
        return ended.filter(transfer -> transfers.collect(transfer, mask))
                .map(transfer -> transfer.outcome().join())
                .map(outcome -> new Event(outcome.withStatus(outcome.status().plus(result.status())), true))
                .orElse(new Event(result, false));
    }

    /**
     * What ended a wait.
     *
     * @param endsTransfer whether the result's error, if it has one, is a transfer's rather than the wait's own
     */
    record Event(Result result, boolean endsTransfer) {
        boolean waitFailed() {
            return result.failed() && !endsTransfer;
        }
    }
}
