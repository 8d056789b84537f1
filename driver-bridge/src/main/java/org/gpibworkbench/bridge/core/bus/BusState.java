package org.gpibworkbench.bridge.core.bus;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * A snapshot of the control lines and the controller's state.
 *
 * @param lines an {@code iblines} word, which is 0 from an adapter that senses none
 * @param status the board's status word
 * @param systemController empty if the adapter does not report it
 */
public record BusState(int lines, Status status, Optional<Boolean> systemController) {
    public static BusState of(Board board) throws GpibException {
        board.address();
        Result lines = board.call(Call.iblines(board.index()));
        Result role = board.call(Call.ibask(board.index(), Option.SC));
        Result status = board.call(Call.ibwait(board.index(), 0));
        for (Result result : List.of(lines, status)) {
            if (result.failed() && !result.failedWith(ErrorCode.ECAP)) {
                throw GpibException.failure(
                        Problems.of("The state of " + board.name() + " could not be read.", result));
            }
        }
        return new BusState(
                lines.failed() ? 0 : lines.value(),
                status.status(),
                role.failed() ? Optional.empty() : Optional.of(role.value() != 0));
    }

    /** Returns whether a line is asserted, or empty if the adapter cannot sense it. */
    public Optional<Boolean> isAsserted(BusLine line) {
        return Optional.of(line.isAssertedIn(lines)).filter(any -> line.isSensedIn(lines));
    }

    /** Describes the controller's state in one line of text. */
    public String controller() {
        return Stream.of(
                        systemController
                                .map(is -> is ? "System controller" : "Not the system controller")
                                .orElse(""),
                        status.has(StatusBit.CIC) ? "in charge" : "not in charge",
                        status.has(StatusBit.TACS) ? "addressed to talk" : "",
                        status.has(StatusBit.LACS) ? "addressed to listen" : "",
                        status.has(StatusBit.LOK) ? "locked out" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
