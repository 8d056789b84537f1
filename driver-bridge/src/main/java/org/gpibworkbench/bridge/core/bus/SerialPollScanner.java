package org.gpibworkbench.bridge.core.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds instruments by serial poll, for an adapter that has no listener test. It sends them no data. */
final class SerialPollScanner {
    private static final String LIMITATIONS =
            "A poll misses instruments that only listen, cannot be polled, or have a secondary address, and it clears"
                    + " a pending service request.";

    private final Board board;
    private final ScanResult.Observer observer;
    private final List<Address> found = new ArrayList<>();

    SerialPollScanner(Board board, ScanResult.Observer observer) {
        this.board = board;
        this.observer = observer;
    }

    ScanResult scan(OptionalInt own) throws GpibException {
        int reported = 0;
        boolean sawEmptyAddress = false;
        for (int primary = 0; primary <= Address.MAX; primary++) {
            if (own.equals(OptionalInt.of(primary))) {
                continue;
            }
            Result polled = new StatusPoller(board).attempt(Address.of(primary));
            if (polled.failedWith(ErrorCode.ECAP)) {
                throw cannotScan("Its adapter has no listener test, and cannot poll instruments.");
            } else if (polled.wasCancelled()
                    || polled.failedWith(ErrorCode.EDVR)
                    || polled.failedWith(ErrorCode.ECIC)) {
                throw GpibException.failure(Problems.scanStopped(board.name(), primary, polled));
            } else if (!polled.failed()) {
                found.add(Address.of(primary));
            }
            sawEmptyAddress |= polled.failed();
            while (sawEmptyAddress && reported < found.size()) {
                observer.found(found.get(reported++));
            }
            observer.progress((primary + 1.0) / (Address.MAX + 1));
        }
        if (found.size() >= Address.MAX - 1) {
            throw cannotScan("Its adapter has no listener test, and gives a status byte for empty addresses too.");
        }
        return new ScanResult(
                found.isEmpty() ? ScanResult.Outcome.NOTHING_FOUND : ScanResult.Outcome.POLLED,
                List.copyOf(found),
                Optional.of(new Problem(
                        found.isEmpty()
                                ? "No instruments found on " + board.name() + "."
                                : board.name() + " has no listener test, so it was scanned by serial poll.",
                        LIMITATIONS,
                        found.isEmpty()
                                ? BusScanner.emptyBusRemedy(own)
                                        + " An instrument that a poll misses can still be used by its address."
                                : "If one is missing, check its power and cable, and talk to it by its address.")));
    }

    private GpibException cannotScan(String why) {
        return GpibException.failure(Problems.cannotScan(board.name(), why));
    }
}
