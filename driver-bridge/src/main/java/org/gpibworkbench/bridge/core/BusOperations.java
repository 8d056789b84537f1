package org.gpibworkbench.bridge.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusRecovery;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.core.bus.StatusPoller;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/** Inspects a whole bus and acts on it. Each action reports what it did, a line at a time. */
public final class BusOperations {
    private final Bus bus;

    public BusOperations(Bus bus) {
        this.bus = bus;
    }

    /** Reads the state of the bus, which causes no bus traffic. */
    public BusState state(Cancellation cancellation) throws GpibException {
        return bus.job(cancellation, BusState::of);
    }

    /**
     * Removes and returns the service requests that autopolling has answered. If {@code poll} is set, it also serial
     * polls the given instruments while SRQ is asserted, and adds their requests.
     */
    public List<ServiceRequest> serviceRequests(List<Address> instruments, boolean poll, Cancellation cancellation)
            throws GpibException {
        return bus.job(cancellation, board -> {
            List<ServiceRequest> requests =
                    new ArrayList<>(bus.serviceRequests().takeAll());
            if (poll) {
                board.takeCharge();
                requests.addAll(new StatusPoller(board).whileSrq(instruments));
            }
            return requests;
        });
    }

    /**
     * Waits for one instrument's service request, and answers it with a serial poll. The bus is free between checks.
     *
     * @return empty if no request came before the deadline
     */
    public Optional<StatusByte> awaitRequest(Address address, Deadline deadline) throws GpibException {
        var backoff = new PollingBackoff(deadline);
        do {
            Optional<StatusByte> request = bus.job(deadline.cancellation(), board -> {
                Optional<StatusByte> queued = bus.serviceRequests().take(address);
                if (queued.isPresent()
                        || !BusState.of(board).isAsserted(BusLine.SRQ).orElse(true)) {
                    return queued;
                }
                board.takeCharge();
                return new StatusPoller(board).poll(address).filter(StatusByte::requestsService);
            });
            if (request.isPresent()) {
                return request;
            }
        } while (backoff.again());
        Problems.throwIfCancelled(deadline.cancellation());
        return Optional.empty();
    }

    public void send(CommandBytes commands, Consumer<String> report, Cancellation cancellation) throws GpibException {
        bus.job(cancellation, board -> {
            board.takeCharge();
            board.require(Call.ibcmd(board.index(), commands.bytes()), "The command bytes were not sent.");
            report.accept("Sent " + String.join("; ", commands.meanings()));
            return commands;
        });
    }

    /** Runs an action on the whole bus. Serial polls, triggers and recovery apply to the given instruments. */
    public void run(BusAction action, List<Address> instruments, Consumer<String> report, Cancellation cancellation)
            throws GpibException {
        if (instruments.isEmpty() && (action == BusAction.POLL_ALL || action == BusAction.TRIGGER)) {
            throw GpibException.badInput("No instrument is chosen.", "Scan first, or add one by its address.");
        }
        bus.job(cancellation, board -> {
            if (action != BusAction.IFC
                    && action != BusAction.RECOVER
                    && action != BusAction.ASSERT_REN
                    && action != BusAction.RELEASE_REN) {
                board.takeCharge();
            }
            switch (action) {
                case POLL_ALL -> pollAll(board, instruments, report);
                case RECOVER -> new BusRecovery(board, instruments, bus.pendingReplies(), report).run();
                case PARALLEL_POLL ->
                    report.accept(linesOf(board.require(Call.ibrpp(board.index()), action + " failed.")
                            .value()));
                default -> {
                    board.require(callFor(action, board.index(), instruments), action + " failed.");
                    bus.noteDone(action, instruments);
                    report.accept(action + ": done");
                }
            }
            return action;
        });
    }

    private static Call callFor(BusAction action, int board, List<Address> instruments) {
        return switch (action) {
            case IFC -> Call.ibsic(board);
            case LOCKOUT -> Call.sendLlo(board);
            case CLEAR_ALL -> Call.devClearList(board, List.of());
            case TRIGGER -> Call.triggerList(board, instruments);
            default -> Call.ibsre(board, action == BusAction.ASSERT_REN);
        };
    }

    private void pollAll(Board board, List<Address> instruments, Consumer<String> report) throws GpibException {
        for (Address address : instruments) {
            Optional<StatusByte> queued = bus.serviceRequests().take(address);
            Optional<StatusByte> status = queued.isPresent() ? queued : new StatusPoller(board).poll(address);
            report.accept(
                    "Address " + address + status.map(found -> ": " + found).orElse(" does not answer a poll"));
        }
    }

    private static String linesOf(int poll) {
        String lines = IntStream.range(0, Byte.SIZE)
                .filter(bit -> (poll >> bit & 1) != 0)
                .mapToObj(bit -> "DIO" + (bit + 1))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT, "Parallel poll: 0x%02X, %s", poll, lines.isEmpty() ? "no line is asserted" : lines);
    }
}
