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

/** Serial polls instruments one at a time, so that a silent one costs a moment and stops nothing. */
public record StatusPoller(Board board) {
    /** A status byte takes microseconds, but every silent address costs the whole of this. */
    private static final Timeout PATIENCE = Timeout.T100MS;

    /** Some instruments ask again for each event that is pending. */
    private static final int MOST_ROUNDS = 8;

    /** The driver's own result. */
    Result attempt(Address address) throws GpibException {
        try (Board.Device device = board.open(address, Timeout.T1S, true, Eos.OFF)) {
            board.call(Call.ibconfig(device.handle(), Option.SPOLL_TIME, PATIENCE.code()));
            return board.call(Call.ibrsp(device.handle()));
        }
    }

    /** Empty if it is silent, or is one that this adapter cannot poll. */
    public Optional<StatusByte> poll(Address address) throws GpibException {
        Result polled = attempt(address);
        if (polled.failed() && !polled.status().has(StatusBit.TIMO) && !polled.failedWith(ErrorCode.ECAP)) {
            throw GpibException.failure(Problems.of("Polling address " + address + " failed.", polled));
        }
        return polled.failed() ? Optional.empty() : Optional.of(new StatusByte(polled.value()));
    }

    /** Polls until SRQ is released or nobody owns up to it. Where SRQ cannot be sensed, that is one round. */
    public List<ServiceRequest> whileSrq(List<Address> instruments) throws GpibException {
        List<ServiceRequest> requests = new ArrayList<>();
        for (int round = 0, before = -1; round < MOST_ROUNDS && requests.size() > before; round++) {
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
