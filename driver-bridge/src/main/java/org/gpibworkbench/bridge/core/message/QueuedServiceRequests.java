package org.gpibworkbench.bridge.core.message;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * Keeps the service requests that a driver's autopolling answered while the workbench had a descriptor open. The driver
 * queues them in that descriptor, so they would be lost when it is closed.
 */
public final class QueuedServiceRequests {
    private static final int MAX_REQUESTS = 64;

    private final Deque<ServiceRequest> waiting = new ArrayDeque<>();

    /** Fetches the status bytes that the driver has queued. This causes no bus traffic. */
    public void collect(Board.Device device, Status last) {
        Status status = last;
        for (int taken = 0; status.has(StatusBit.RQS) && taken < MAX_REQUESTS; taken++) {
            Result queued = device.board().call(Call.ibrsp(device.handle()));
            if (queued.failed() && !queued.failedWith(ErrorCode.ESTB)) {
                return;
            }
            add(new ServiceRequest(device.resource().address(), new StatusByte(queued.value())));
            status = queued.status();
        }
    }

    /**
     * Removes and returns the instrument's oldest queued status byte, which its next serial poll would have returned.
     */
    public Optional<StatusByte> take(Address address) {
        Optional<ServiceRequest> oldest = waiting.stream()
                .filter(request -> request.address().equals(address))
                .findFirst();
        oldest.ifPresent(waiting::remove);
        return oldest.map(ServiceRequest::status);
    }

    public void addAll(List<ServiceRequest> requests) {
        requests.forEach(this::add);
    }

    public List<ServiceRequest> takeAll() {
        List<ServiceRequest> all = List.copyOf(waiting);
        waiting.clear();
        return all;
    }

    private void add(ServiceRequest request) {
        if (waiting.size() == MAX_REQUESTS) {
            waiting.remove();
        }
        waiting.add(request);
    }
}
