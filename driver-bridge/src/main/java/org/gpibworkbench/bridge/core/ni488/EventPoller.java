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

/** Polls one handle for the events in a wait mask. Each poll holds the bus lock briefly. */
final class EventPoller {
    private final Descriptor descriptor;
    private final Status mask;
    private final AsyncTransfers transfers;
    private Status seen = Status.of();

    EventPoller(Descriptor descriptor, int mask, AsyncTransfers transfers) {
        this.descriptor = descriptor;
        this.mask = new Status(mask);
        this.transfers = transfers;
    }

    /** Polls until an event occurs or, if the mask includes TIMO, until the handle's timeout expires. */
    Event await(Cancellation cancellation) {
        var deadline =
                new Deadline(mask.has(StatusBit.TIMO) ? descriptor.timeout(cancellation) : Timeout.NONE, cancellation);
        var backoff = new PollingBackoff(deadline);
        do {
            Optional<Event> event = poll(deadline);
            if (event.isPresent()) {
                return event.get();
            }
        } while (backoff.again());
        return cancellation.isCancelled()
                ? new Event(Result.cancelled(), false)
                : ending(Result.success().withStatus(seen.with(StatusBit.TIMO, true)), ended());
    }

    /** Polls once. A failed poll counts as an event. */
    Optional<Event> poll(Deadline deadline) {
        Optional<AsyncTransfers.Running> ended = ended();
        if (ended.isPresent() && matches(ended.get().outcome().join().status())) {
            return Optional.of(ending(Result.success(), ended));
        }
        boolean busy = ended.isEmpty() && (transfers.on(descriptor).isPresent() || transfers.isBusy(descriptor));
        // With CMPL in its mask, a back end's ibwait checks the other bits as any wait does, but returns at once.
        int nonBlockingMask = mask.word() == 0
                ? 0
                : mask.with(StatusBit.TIMO, false).with(StatusBit.CMPL, true).word();
        Optional<Result> polled = busy
                ? Optional.of(descriptor.withState(
                        Result.success().with(StatusBit.CMPL, !transfers.isInProgress(descriptor))))
                : descriptor.callIfFree(Call.ibwait(0, nonBlockingMask), deadline);
        if (!busy && ended.isEmpty() && transfers.on(descriptor).isPresent()) {
            return Optional.empty(); // A transfer has just begun. Do not report CMPL without its outcome.
        }
        polled.ifPresent(result -> seen = result.status());
        return polled.filter(result -> result.failed() || matches(result.status()))
                .map(result -> result.failed() ? new Event(result, false) : ending(result, ended));
    }

    private boolean matches(Status status) {
        return mask.word() == 0 || status.hasAnyOf(mask);
    }

    /** Returns this handle's asynchronous transfer, if it has one that has ended. */
    private Optional<AsyncTransfers.Running> ended() {
        return transfers.on(descriptor).filter(transfer -> transfer.outcome().isDone());
    }

    /** Creates the event that ends a wait, including the outcome of any transfer that has ended in the meantime. */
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
