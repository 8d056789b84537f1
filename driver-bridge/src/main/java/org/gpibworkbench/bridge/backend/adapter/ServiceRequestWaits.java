package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/**
 * Runs the NI-488.2 calls that test or wait for a service request. A wait keeps the adapter until it ends, so a caller
 * that shares the bus polls instead, with {@code TestSRQ} or with CMPL in the mask of {@code ibwait}.
 */
final class ServiceRequestWaits {
    /** The bits that only a chip can report. */
    private static final Status CHIP_BITS = Status.of(
            StatusBit.LOK,
            StatusBit.REM,
            StatusBit.ATN,
            StatusBit.TACS,
            StatusBit.LACS,
            StatusBit.DTAS,
            StatusBit.DCAS);

    private static final Status REQUEST_BITS = Status.of(StatusBit.SRQI, StatusBit.RQS);

    private final Adapter adapter;
    private final BusController controller;
    private final Autopoller autopoller;

    ServiceRequestWaits(Adapter adapter, BusController controller, Autopoller autopoller) {
        this.adapter = adapter;
        this.controller = controller;
        this.autopoller = autopoller;
    }

    /**
     * Returns the deadline for sampling SRQ once. A descriptor's timeout limits a whole wait, and may be far too short
     * for one exchange with the adapter.
     */
    static Deadline forOneSample(Deadline wait) {
        return new Deadline(Timeout.T3S, wait.cancellation());
    }

    Result testSrq(Deadline deadline) throws AdapterException {
        return resultOf(adapter.isServiceRequested(forOneSample(deadline)));
    }

    Result waitSrq(Deadline deadline) throws AdapterException {
        boolean asserted = adapter.awaitServiceRequest(deadline);
        return resultOf(asserted).with(StatusBit.TIMO, !asserted);
    }

    /**
     * Runs {@code ibwait}. It returns at once if the mask is empty or has CMPL. Otherwise it can wait only for SRQI or
     * RQS.
     */
    Result ibwait(DescriptorSettings descriptor, Status mask, Deadline timeout) throws AdapterException {
        if (mask.word() == 0 || mask.has(StatusBit.CMPL)) {
            return sample(descriptor, mask, timeout);
        }
        Status events = mask.with(StatusBit.TIMO, false);
        if (events.word() == 0 || !events.plus(REQUEST_BITS).equals(REQUEST_BITS)) {
            throw AdapterException.unable("wait for any event but a service request");
        }
        Deadline deadline = mask.has(StatusBit.TIMO) ? timeout : new Deadline(Timeout.NONE, timeout.cancellation());
        var backoff = new PollingBackoff(deadline);
        boolean mayHaveCome = true;
        while (mayHaveCome) {
            Result result = sample(descriptor, mask, deadline);
            if (result.status().has(StatusBit.SRQI) || (mask.has(StatusBit.RQS) && autopoller.hasRequest(descriptor))) {
                return result;
            }
            // SRQ cannot be relied on if it is meant for another controller, or if the adapter may answer it first.
            boolean watchesSrq = adapter.isInCharge() && !adapter.pollsByItself(forOneSample(deadline));
            mayHaveCome = watchesSrq ? !deadline.isOver() && adapter.awaitServiceRequest(deadline) : backoff.again();
        }
        return deadline.isCancelled() ? Result.cancelled() : Result.success().with(StatusBit.TIMO, true);
    }

    /** Reads the status once. The bits that need bus traffic are determined only if they are in the mask. */
    private Result sample(DescriptorSettings descriptor, Status mask, Deadline wait) throws AdapterException {
        Deadline deadline = forOneSample(wait);
        if (mask.hasAnyOf(CHIP_BITS)) {
            controller.chip("report its own state on the bus");
        } else if (mask.has(StatusBit.RQS) && controller.takeCharge(deadline)) {
            autopoller.pollFor(descriptor, deadline);
        }
        return Result.success()
                .with(StatusBit.END, mask.has(StatusBit.END) && descriptor.hasEnded())
                .with(
                        StatusBit.SRQI,
                        mask.has(StatusBit.SRQI) && adapter.isInCharge() && adapter.isServiceRequested(deadline));
    }

    private Result resultOf(boolean asserted) {
        return Result.success().withValue(asserted ? 1 : 0).with(StatusBit.SRQI, asserted && adapter.isInCharge());
    }
}
