package org.gpibworkbench.bridge.core.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.calls.ListenerSearch;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds the listeners on a bus without sending them any data. */
public final class BusScanner {
    /** IEEE 488.1 allows 15 loads, and the controller is one. */
    private static final int MAX_INSTRUMENTS = 14;

    private final Board board;
    private final ScanResult.Observer observer;
    private final Consumer<Address> addressed;
    private final List<Address> found = new ArrayList<>();
    private int reported;

    /** Creates a scanner that also passes each listener to {@code addressed}, because probing puts it in remote. */
    public BusScanner(Board board, ScanResult.Observer observer, Consumer<Address> addressed) {
        this.board = board;
        this.observer = observer;
        this.addressed = addressed;
    }

    public ScanResult scan() throws GpibException {
        requireListenerTest();
        OptionalInt own = board.address();
        var search = new ListenerSearch(board.driver(), board.index(), board.cancellation());
        boolean sawEmptyAddress = false;
        for (int primary = 0; primary <= Address.MAX; primary++) {
            if (own.equals(OptionalInt.of(primary))) {
                continue;
            }
            Result last = search.at(primary, found::add);
            if (last.detail().equals(ListenerSearch.BY_SERIAL_POLL)
                    || (last.failedWith(ErrorCode.ECAP) && found.isEmpty())) {
                return new SerialPollScanner(board, observer).scan(own);
            }
            // If no device is powered, none accepts the command bytes. NI then reports EBUS, and linux-gpib ENOL.
            if (found.isEmpty() && (last.failedWith(ErrorCode.EBUS) || last.failedWith(ErrorCode.ENOL))) {
                return nothingFound(
                        "No device took part in the handshake, so nothing is powered on this cable, or one device has hung.",
                        own,
                        last.error());
            }
            if (last.failed()) {
                throw GpibException.failure(Problems.scanStopped(board.name(), primary, last));
            }
            // Until one address is found empty, all the apparent listeners may be one device that holds NDAC.
            sawEmptyAddress |= !found.contains(Address.of(primary));
            while (sawEmptyAddress && reported < found.size()) {
                addressed.andThen(observer::found).accept(found.get(reported++));
            }
            observer.progress((primary + 1.0) / (Address.MAX + 1));
        }
        if (found.isEmpty()) {
            return nothingFound(
                    "An instrument may be off, unplugged, set to another port, or in talk-only mode.",
                    own,
                    Optional.empty());
        }
        return sawEmptyAddress ? listed() : everyAddressListens();
    }

    /** On a board that cannot sense NDAC, linux-gpib's {@code ibln} reports every address as empty. */
    private void requireListenerTest() throws GpibException {
        Result lines = board.call(Call.iblines(board.index()));
        if (!lines.failed() && !BusLine.NDAC.isSensedIn(lines.value())) {
            throw GpibException.failure(Problems.cannotScan(
                    board.name(), "Its adapter cannot sense the NDAC line, which is needed to detect a listener."));
        }
    }

    private ScanResult listed() {
        long instruments = found.stream().map(Address::primary).distinct().count();
        if (instruments <= MAX_INSTRUMENTS) {
            return new ScanResult(ScanResult.Outcome.FOUND, List.copyOf(found), Optional.empty());
        }
        return new ScanResult(
                ScanResult.Outcome.CROWDED,
                List.copyOf(found),
                Optional.of(
                        new Problem(
                                "Too many listeners on " + board.name() + ": " + instruments + " addresses answer.",
                                "A bus supports at most " + MAX_INSTRUMENTS
                                        + " instruments. With more, transfers can be unreliable.",
                                "Move some instruments to a second interface, unless they are behind a bus expander or several addresses belong to one unit.")));
    }

    private ScanResult everyAddressListens() {
        return new ScanResult(
                ScanResult.Outcome.EVERY_ADDRESS_LISTENS,
                List.of(),
                Optional.of(new Problem(
                        "Too many listeners on " + board.name() + ": every address answers.",
                        "Something holds NDAC whichever address is tried: a device in listen-only mode, a bus analyser that takes part in the handshake, or a bus extender.",
                        "Unplug devices one at a time and scan again. Behind an extender, talk to instruments by address.",
                        ErrorCode.ETAB)));
    }

    private ScanResult nothingFound(String why, OptionalInt own, Optional<ErrorCode> code) {
        return new ScanResult(
                ScanResult.Outcome.NOTHING_FOUND,
                List.of(),
                Optional.of(
                        new Problem("No instruments found on " + board.name() + ".", why, emptyBusRemedy(own), code)));
    }

    /** Returns the remedy for a scan that found nothing, whether by listener test or by serial poll. */
    static String emptyBusRemedy(OptionalInt own) {
        String ownAddress = own.isPresent() ? "address " + own.getAsInt() + ", which is" : "an address that is";
        return "Check power and cables, and select GPIB on the instrument. If it is set to " + ownAddress
                + " the interface's own, give it another address. Then scan again.";
    }
}
