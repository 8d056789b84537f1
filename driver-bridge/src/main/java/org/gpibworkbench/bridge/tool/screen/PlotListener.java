package org.gpibworkbench.bridge.tool.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.listen.ListeningBoard;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;

/**
 * Wait for a Plot: receives what an instrument sends when its PLOT or PRINT key is pressed. However the wait ends, the
 * interface and its bus are put back as they were.
 */
public final class PlotListener {
    private static final Problem UNCONFIRMED_ANSWER = new Problem(
            "The instrument sent nothing after its last query, so the plot may be incomplete.",
            "This adapter does not report whether the instrument fetched the answer.",
            "If part of the picture is missing, set the instrument to Talk Only, or use Capture Screen.");

    private static final Problem LOST_BYTES = new Problem(
            "Part of the plot may be missing.",
            "The instrument interrupted a read, and the driver did not say how much of it had arrived.",
            "Compare the picture with the instrument's screen. If they differ, set the instrument to Talk Only.");

    private final Bus bus;
    private final ListenMode mode;
    private final ScreenTiming timing;

    /** Prepares a wait that lasts until a plot comes or the user stops it. */
    public PlotListener(Bus bus, ListenMode mode) {
        this(bus, mode, ScreenTiming.DEFAULT.waitingForEver());
    }

    public PlotListener(Bus bus, ListenMode mode, ScreenTiming timing) {
        this.bus = bus;
        this.mode = mode;
        this.timing = timing;
    }

    /**
     * Returns why an interface cannot work in this mode, without connecting to it. What depends on the adapter's model
     * or firmware is found only by {@link #await}, whose result then has a problem with ECAP.
     */
    public static Optional<Problem> refusal(InterfaceConfig config, ListenMode mode) {
        return InterfaceProvider.of(config).listenMethod().refusal(config.name(), mode);
    }

    /** Tells the user what to set on the instrument, in whole sentences. */
    public static String instructions(ListenMode mode) {
        String press = " Press its PLOT, PRINT or COPY key once the wait has begun.";
        return mode.isTalkOnly()
                ? "Set the instrument to Talk Only, and its hardcopy to HP-GL or to an HP printer, through GPIB."
                        + press + " Afterwards, turn Talk Only off, because it can block the bus."
                : "Set the instrument to be the system controller, and its plotter or printer address to "
                        + mode.plotter().getAsInt() + ", which no other device may have." + press
                        + " Afterwards, set it back to addressable (talker/listener).";
    }

    /** Returns the {@linkplain ScreenObserver#status status} that says that the key may now be pressed. */
    public static String waitingStatus(ListenMode mode) {
        return "Waiting for a plot "
                + (mode.isTalkOnly()
                        ? "from a talk-only instrument."
                        : "at address " + mode.plotter().getAsInt() + ".");
    }

    /**
     * Blocks until one picture has ended, and holds the bus meanwhile. A failure is in the result, with whatever arrived
     * before it.
     *
     * @param stop cancel it to stop and keep what has come
     */
    public ScreenResult await(ScreenObserver observer, Cancellation stop) {
        List<Problem> warnings = new ArrayList<>();
        ScreenResult result;
        try {
            result = bus.listening().run(mode, board -> receive(board, observer), warnings::add, stop);
        } catch (GpibException e) {
            result = ScreenResult.withoutData(
                    stop.isCancelled() ? ScreenEnding.STOPPED : ScreenEnding.FAILED, e.problem());
        }
        return result.withWarnings(warnings);
    }

    private ScreenResult receive(ListeningBoard board, ScreenObserver observer) {
        observer.status(waitingStatus(mode));
        ScreenResult result =
                new ScreenReceiver(new Source(board, observer), timing, observer, board.cancellation()).receive();
        if (!result.raw().isEmpty() || result.ending() == ScreenEnding.FAILED) {
            return doubt(board, result).map(doubt -> withDoubt(result, doubt)).orElse(result);
        }
        String what = result.ending() == ScreenEnding.STOPPED
                ? "The wait was stopped before a plot came."
                : "No plot came in " + Durations.label(timing.start()) + ".";
        return ScreenResult.withoutData(result.ending(), new Problem(what, "", instructions(mode)));
    }

    /** Returns why the picture may be incomplete, if the adapter knows of a reason that the data does not show. */
    private static Optional<Problem> doubt(ListeningBoard board, ScreenResult result) {
        if (board.mayHaveLostBytes()) {
            return Optional.of(LOST_BYTES);
        }
        return board.isAnswerUnconfirmed() && !result.looksFinished()
                ? Optional.of(UNCONFIRMED_ANSWER)
                : Optional.empty();
    }

    private static ScreenResult withDoubt(ScreenResult result, Problem doubt) {
        return result.problem().isPresent()
                ? result.withWarnings(List.of(doubt))
                : new ScreenResult(
                        result.picture(), result.raw(), result.ending(), Optional.of(doubt), result.warnings());
    }

    /** The listening board as the receiver sees it. It keeps the user told of what the instrument is doing. */
    private final class Source implements ScreenSource {
        private final ListeningBoard board;
        private final ScreenObserver observer;
        private boolean isReceiving;

        Source(ListeningBoard board, ScreenObserver observer) {
            this.board = board;
            this.observer = observer;
        }

        @Override
        public Piece read(int limit, Timeout timeout) throws GpibException {
            Adapter.Received received = board.read(limit, timeout);
            if (!isReceiving && !received.data().isEmpty()) {
                isReceiving = true;
                observer.status("Receiving the plot.");
            }
            return new Piece(received.data(), received.end());
        }

        @Override
        public boolean canAnswer() {
            return !mode.isTalkOnly();
        }

        @Override
        public boolean answer(Bytes reply) throws GpibException {
            boolean isSent = board.answer(reply);
            if (!isSent && !board.cancellation().isCancelled()) {
                isReceiving = false;
                observer.status(
                        mode.isTalkOnly()
                                ? "The instrument has sent a query, which cannot be answered while it is talk-only. If the"
                                        + " plot does not continue, stop, and set the instrument to plot to an address."
                                : "The instrument has sent a query, but has not fetched the answer.");
            } else if (board.isAnswerUnconfirmed() && isReceiving) {
                isReceiving = false;
                observer.status("Waiting for the instrument to fetch the answer to its query.");
            }
            return isSent;
        }
    }
}
