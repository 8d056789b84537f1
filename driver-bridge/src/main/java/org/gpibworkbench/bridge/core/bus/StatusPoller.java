package org.gpibworkbench.bridge.core.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Serial polls instruments one at a time, so that one that does not respond only causes a short delay. */
public record StatusPoller(Board board) {
    /** A status byte arrives within microseconds, but each address that does not respond takes this long. */
    private static final Timeout POLL_TIMEOUT = Timeout.T100MS;

    /** Some instruments request service again for each pending event. */
    private static final int MAX_ROUNDS = 8;

    /** Polls one address, and returns the driver's result unchanged. */
    Result attempt(Address address) throws GpibException {
        try (Board.Device device = board.open(address, Timeout.T1S, true, Eos.OFF)) {
            board.call(Call.ibconfig(device.handle(), Option.SPOLL_TIME, POLL_TIMEOUT.code()));
            return board.call(Call.ibrsp(device.handle()));
        }
    }

    /** Returns the status byte, or empty if the instrument does not respond or this adapter cannot poll it. */
    public Optional<StatusByte> poll(Address address) throws GpibException {
        Result polled = attempt(address);
        if (polled.failed() && !polled.status().has(StatusBit.TIMO) && !polled.failedWith(ErrorCode.ECAP)) {
            throw GpibException.failure(Problems.of("Polling address " + address + " failed.", polled));
        }
        return polled.failed() ? Optional.empty() : Optional.of(new StatusByte(polled.value()));
    }

    /**
     * Polls the instruments until SRQ is released or none of them has RQS set. If the adapter cannot sense SRQ, each
     * instrument is polled once.
     */
    public List<ServiceRequest> whileSrq(List<Address> instruments) throws GpibException {
        List<ServiceRequest> requests = new ArrayList<>();
        for (int round = 0, before = -1; round < MAX_ROUNDS && requests.size() > before; round++) {
            before = requests.size();
            for (Address address : instruments) {
                if (!BusState.of(board).isAsserted(BusLine.SRQ).orElse(round == 0)) {
                    return requests;
                }
                poll(address)
                        .filter(StatusByte::requestsService)
                        .ifPresent(status -> requests.add(new ServiceRequest(address, status)));
            }
        }
        return requests;
    }
}
