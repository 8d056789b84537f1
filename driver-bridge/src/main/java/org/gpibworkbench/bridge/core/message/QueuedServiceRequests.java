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
 * The requests for service that a driver's autopolling answered during an exchange. They wait in the descriptor, and
 * would be lost when that is closed, a moment later.
 */
public final class QueuedServiceRequests {
    private static final int MOST = 64;

    private final Deque<ServiceRequest> waiting = new ArrayDeque<>();

    /** Takes what the driver has queued, which causes no bus traffic. */
    public void collect(Board.Device device, Status last) {
        Status status = last;
        for (int taken = 0; status.has(StatusBit.RQS) && taken < MOST; taken++) {
            Result queued = device.board().call(Call.ibrsp(device.handle()));
            if (queued.failed() && !queued.failedWith(ErrorCode.ESTB)) {
                return;
            }
            if (waiting.size() == MOST) {
                waiting.remove();
            }
            waiting.add(new ServiceRequest(device.resource().address(), new StatusByte(queued.value())));
            status = queued.status();
        }
    }

    /** The oldest of this instrument's, as its next serial poll would have given it. */
    public Optional<StatusByte> take(Address address) {
        Optional<ServiceRequest> oldest = waiting.stream()
                .filter(request -> request.address().equals(address))
                .findFirst();
        oldest.ifPresent(waiting::remove);
        return oldest.map(ServiceRequest::status);
    }

    public List<ServiceRequest> takeAll() {
        List<ServiceRequest> all = List.copyOf(waiting);
        waiting.clear();
        return all;
    }
}
