package org.gpibworkbench.bridge.backend.adapter;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Answers SRQ by polling the open devices, and queues each request until {@code ibrsp} fetches it. There are no
 * interrupts, so it checks SRQ before and after calls.
 */
final class Autopoller {
    private static final int MAX_QUEUED = 16;

    /**
     * A device may request service just after it was polled, so a round that finds a request is repeated before SRQ is
     * considered stuck.
     */
    private static final int MAX_ROUNDS = 2;

    private final Adapter adapter;
    private final Collection<DescriptorSettings> open;
    /** The queued requests. They are kept by address, so that every descriptor of a device sees them. */
    private final Map<Address, Requests> requests = new HashMap<>();

    private boolean allowed;
    private boolean stuck;

    /** Creates an autopoller, given a live view of the open devices. */
    Autopoller(Adapter adapter, Collection<DescriptorSettings> open) {
        this.adapter = adapter;
        this.open = open;
    }

    /**
     * Allows or forbids polling. Only device-level calls allow it, because a poll would undo the addressing that a
     * board-level caller has set up.
     */
    void allow(boolean polling) {
        allowed = polling;
    }

    /** Polls if SRQ is asserted and nothing forbids it. */
    void poll(Cancellation cancellation) {
        if (!allowed || stuck || open.isEmpty() || !adapter.isInCharge() || !adapter.seesServiceRequest()) {
            return;
        }
        try {
            if (adapter.ask(Option.AUTOPOLL, new Deadline(Timeout.T1S, cancellation)) != 0) {
                stuck = !pollUntilReleased(List.copyOf(open), adapter::seesServiceRequest, cancellation);
            }
        } catch (AdapterException e) {
            // An error ends the polling, but must not fail the unrelated call before or after it.
        }
    }

    /**
     * Polls on behalf of a wait for one device, whether autopolling is on or not. Fails with ESRQ if SRQ stays asserted
     * and that device has no request.
     */
    void pollFor(DescriptorSettings device, Deadline deadline) throws AdapterException {
        stuck = false;
        if (!hasRequest(device) && adapter.pollsByItself(deadline)) {
            pollOne(device, deadline.cancellation());
        }
        if (hasRequest(device)) {
            return;
        }
        List<DescriptorSettings> devices =
                Stream.concat(Stream.of(device), open.stream()).distinct().toList();
        Line srq = () -> adapter.isServiceRequested(deadline);
        stuck = srq.isAsserted() && !pollUntilReleased(devices, srq, deadline.cancellation());
        if (stuck && !hasRequest(device)) {
            throw new AdapterException(ErrorCode.ESRQ, "SRQ stayed asserted after every open device was polled.");
        }
    }

    boolean hasRequest(DescriptorSettings device) {
        Requests queued = requests.get(device.address());
        return queued != null && !queued.statusBytes.isEmpty();
    }

    /** Runs {@code ibrsp} for a device that {@linkplain #hasRequest has a request}, with no bus traffic. */
    Result takeRequest(DescriptorSettings device) {
        Requests queued = requestsOf(device);
        Result result = queued.overflowed ? Result.failure(ErrorCode.ESTB, "") : Result.success();
        queued.overflowed = false;
        return result.withValue(queued.statusBytes.remove());
    }

    /** Drops the requests of a device that is reset or closed, unless another descriptor may want them. */
    void forget(DescriptorSettings device) {
        stuck &= open.size() > 1; // Closing the last device clears the stuck state.
        requests.keySet()
                .removeIf(address -> open.stream()
                        .noneMatch(other -> other != device && other.address().equals(address)));
    }

    /** Polls until SRQ is released, and returns whether it was. */
    private boolean pollUntilReleased(List<DescriptorSettings> devices, Line srq, Cancellation cancellation)
            throws AdapterException {
        boolean foundRequest = true;
        for (int round = 0; foundRequest && round < MAX_ROUNDS; round++) {
            foundRequest = false;
            for (DescriptorSettings device : devices) {
                foundRequest |= pollOne(device, cancellation);
                if (!srq.isAsserted()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Polls one device, and returns whether it requested service. A device that does not answer did not. */
    private boolean pollOne(DescriptorSettings device, Cancellation cancellation) throws AdapterException {
        try {
            int statusByte = adapter.serialPoll(device.address(), device.deadline(Option.SPOLL_TIME, cancellation));
            boolean requested = (statusByte & Status.REQUESTS_SERVICE) != 0;
            if (requested) {
                requestsOf(device).add(statusByte);
            }
            return requested;
        } catch (AdapterException e) {
            if (e.result().status().has(StatusBit.TIMO)) {
                return false;
            }
            throw e;
        }
    }

    private Requests requestsOf(DescriptorSettings device) {
        return requests.computeIfAbsent(device.address(), address -> new Requests());
    }

    private interface Line {
        boolean isAsserted() throws AdapterException;
    }

    private static final class Requests {
        final Queue<Integer> statusBytes = new ArrayDeque<>();
        boolean overflowed;

        void add(int statusByte) {
            if (statusBytes.size() < MAX_QUEUED) {
                statusBytes.add(statusByte);
            } else {
                overflowed = true;
            }
        }
    }
}
