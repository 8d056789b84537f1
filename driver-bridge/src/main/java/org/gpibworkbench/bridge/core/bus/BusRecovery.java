package org.gpibworkbench.bridge.core.bus;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.message.DeviceClears;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Returns a stuck bus to its idle state, trying the least disruptive step first. */
public record BusRecovery(Board board, List<Address> instruments, PendingReplies pending, Consumer<String> report) {
    private static final Bytes UNADDRESS = Bytes.of(BusCommand.SPD, BusCommand.UNT, BusCommand.UNL);

    public void run() throws GpibException {
        int index = board.index();
        attempt("Ended any serial poll, and unaddressed every instrument", Call.ibcmd(index, UNADDRESS));
        Optional<Fault> fault = check();
        if (fault.equals(Optional.of(Fault.SRQ))) {
            report.accept("Polling to find the instrument that asserts SRQ");
            new StatusPoller(board).whileSrq(instruments).forEach(request -> report.accept(request.toString()));
            fault = check();
        }
        if (fault.isPresent()) {
            attempt("Pulsed Interface Clear", Call.ibsic(index));
            fault = check();
        }
        if (fault.isPresent()) {
            attempt("Sent Device Clear to every instrument", Call.devClearList(index, List.of()));
            fault = check();
        }
        if (fault.isPresent()) {
            throw GpibException.failure(
                    new Problem("The bus could not be recovered.", fault.get().symptom + ".", fault.get().remedy));
        }
        report.accept("This adapter detects no fault on the bus");
    }

    private void attempt(String done, Call call) throws GpibException {
        Result result = board.call(call);
        if (!result.failed()) {
            DeviceClears.note(board, call, pending);
        }
        Problems.throwIfCancelled(board.cancellation());
        report.accept(
                result.failed()
                        ? call.function().symbol() + " did not work. "
                                + Problems.of("", result).why()
                        : done);
    }

    private Optional<Fault> check() throws GpibException {
        Optional<Fault> fault = fault();
        fault.ifPresent(found -> report.accept(found.symptom));
        return fault;
    }

    private Optional<Fault> fault() throws GpibException {
        if (!BusState.of(board).status().has(StatusBit.CIC)) {
            return Optional.of(Fault.NOT_IN_CHARGE);
        }
        Result commanded = board.call(Call.ibcmd(board.index(), UNADDRESS));
        if (commanded.failed() && !commanded.failedWith(ErrorCode.ECAP)) {
            return Optional.of(Fault.NO_HANDSHAKE);
        }
        // NDAC reveals a device that listens without being addressed only while ATN is released.
        boolean standingBy = !board.call(Call.ibgts(board.index(), false)).failed();
        BusState state = BusState.of(board);
        if (standingBy && state.isAsserted(BusLine.NDAC).orElse(false)) {
            return Optional.of(Fault.NDAC);
        }
        return Optional.of(Fault.SRQ)
                .filter(any -> state.isAsserted(BusLine.SRQ).orElse(false));
    }

    private enum Fault {
        NOT_IN_CHARGE(
                "The interface is not the controller in charge",
                "Make it the system controller, or have the other controller pass control."),
        NO_HANDSHAKE(
                "No device accepts command bytes",
                "Check power and cables. If they are in order, switch instruments off and on, one at a time."),
        NDAC(
                "A device holds NDAC although none is addressed to listen",
                "Look for a device in listen-only mode, a bus analyser or an extender."),
        SRQ("SRQ is asserted", "Scan, so that every instrument is polled. Then unplug them one at a time.");

        private final String symptom;
        private final String remedy;

        Fault(String symptom, String remedy) {
            this.symptom = symptom;
            this.remedy = remedy;
        }
    }
}
