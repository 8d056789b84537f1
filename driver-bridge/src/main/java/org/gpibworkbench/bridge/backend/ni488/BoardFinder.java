package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds a library's boards by asking each for its own address, which causes no bus traffic. */
public final class BoardFinder {
    private final Cancellation cancellation;
    private final List<Integer> present = new ArrayList<>();
    private final Map<Integer, Result> unusable = new TreeMap<>();

    private BoardFinder(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Searches in a child process, which has ended by the time this returns. */
    public static Boards find(Path library, Cancellation cancellation) throws GpibException {
        var finder = new BoardFinder(cancellation);
        return new Boards(finder.search(library), finder.present, finder.unusable);
    }

    private NativeLibrary search(Path file) throws GpibException {
        try (var child = new LibraryProcess(file)) {
            NativeLibrary library = child.library(cancellation);
            if (library.flavour() != LibraryFlavour.LINUX_GPIB) {
                survey(child, 0);
                return library;
            }
            // If the first call names board 0, that board works even with an empty gpib.conf. If the call fails, this
            // child process cannot be used for other boards.
            Result first = ask(child, 0);
            if (!first.failed()) {
                present.add(0);
                survey(child, 1);
                return library;
            }
            if (!suggestsNoBoard(first)) {
                unusable.put(0, first);
            }
            if (first.failedWith(ErrorCode.ECNF)) {
                return library;
            }
        }
        try (var child = new LibraryProcess(file, BoardChoice.LISTED)) {
            NativeLibrary library = child.library(cancellation);
            survey(child, unusable.containsKey(0) ? 1 : 0);
            return library;
        }
    }

    private void survey(LibraryProcess child, int firstBoard) throws GpibException {
        LibraryFlavour flavour = child.library(cancellation).flavour();
        for (int board = firstBoard; board < flavour.boards(); board++) {
            Result result = ask(child, board);
            if (!result.failed()) {
                present.add(board);
            } else if (!child.isRunning()) {
                unusable.put(board, result);
                return;
            } else if (isKnownBoard(result, flavour)) {
                unusable.put(board, result);
            }
        }
    }

    private Result ask(LibraryProcess child, int board) throws GpibException {
        Result result = child.call(Call.ibask(board, Option.PAD), cancellation);
        if (cancellation.isCancelled()) {
            throw GpibException.failure(new Problem("The search for boards was cancelled.", "", "", ErrorCode.EABO));
        }
        return result;
    }

    /** Returns whether a failure may only mean that a linux-gpib board, listed in gpib.conf or not, does not exist. */
    private static boolean suggestsNoBoard(Result failure) {
        Optional<SystemError> cause = SystemError.of(failure, LibraryFlavour.LINUX_GPIB);
        return failure.failedWith(ErrorCode.ENEB)
                || cause.filter(SystemError::suggestsNoBoard).isPresent();
    }

    private static boolean isKnownBoard(Result failure, LibraryFlavour flavour) {
        if (flavour == LibraryFlavour.LINUX_GPIB) {
            return !failure.failedWith(ErrorCode.ENEB);
        }
        // Each vendor has its own way to say "no such board", so only errors that imply a board count.
        Optional<SystemError> cause = SystemError.of(failure, flavour);
        return cause.filter(error -> !error.suggestsNoBoard()).isPresent()
                || failure.failedWith(ErrorCode.ELCK)
                || failure.failedWith(ErrorCode.EPWR);
    }

    /**
     * The boards of one library, in order of board index.
     *
     * @param unusable the boards that the driver knows but cannot open, each with its failure; a missing or broken
     *     gpib.conf is reported on board 0
     */
    public record Boards(NativeLibrary library, List<Integer> present, Map<Integer, Result> unusable) {
        public Boards {
            present = List.copyOf(present);
            unusable = Collections.unmodifiableMap(new TreeMap<>(unusable));
        }
    }
}
