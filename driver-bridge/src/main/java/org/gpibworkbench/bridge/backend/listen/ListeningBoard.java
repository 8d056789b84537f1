package org.gpibworkbench.bridge.backend.listen;

import java.time.Duration;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A board that receives what an instrument sends on its own initiative. It makes only board-level transfers, so it never
 * asserts ATN. Between two reads the handshake holds the instrument off, or the adapter buffers its bytes.
 */
public final class ListeningBoard {
    /** The longest call on a driver that cannot be interrupted, and so the longest that stopping takes. */
    private static final Timeout MAX_UNINTERRUPTED = Timeout.T1S;

    /** The longest read from an adapter that buffers. It loses nothing, and only its end reveals a waiting query. */
    private static final Timeout MAX_BUFFERED = Timeout.T100MS;

    /** How long an instrument may take to fetch the answer to its query. */
    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(5);

    /** The pause after a transfer that ended at once because the board was not addressed. */
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(20);

    private final Board board;
    private final Board uncancellable;
    private final ListenMode mode;
    private final boolean isInterruptible;
    private final boolean awaitsAddressing;
    private final boolean buffersTransfers;
    private @Nullable Timeout currentTimeout;
    private boolean isAddressed;
    private boolean isAnswerUnconfirmed;
    private boolean mayHaveLostBytes;

    private ListeningBoard(Board board, ListenMode mode, InterfaceProvider provider) {
        this.board = board;
        this.uncancellable = board.uncancellable();
        this.mode = mode;
        // Restarting a driver would lose the bytes of its running read.
        this.isInterruptible = !provider.restartsToCancel();
        this.awaitsAddressing = !mode.isTalkOnly() && provider.listenMethod().awaitsAddressing();
        this.buffersTransfers = provider.listenMethod().buffersTransfers();
    }

    /** Makes a board a listener. The caller restores a {@link BoardSnapshot} afterwards, even if this fails. */
    public static ListeningBoard enter(Board board, ListenMode mode, InterfaceProvider provider) throws GpibException {
        var steps = new ListenSteps(board.uncancellable(), mode);
        steps.set(Option.TMO, ListenSteps.STEP_TIMEOUT.code());
        // An automatic serial poll would assert ATN in mid-plot.
        steps.turnOff(Option.AUTOPOLL);
        steps.turnOff(Option.EOS_READ);
        steps.turnOff(Option.EOS_WRITE);
        steps.set(Option.EOT, 1);
        provider.listenMethod().enter(steps, mode);
        return new ListeningBoard(board, mode, provider);
    }

    /** Returns the token that ends the wait. Closing the bus cancels it too. */
    public Cancellation cancellation() {
        return board.cancellation();
    }

    /** Reads until EOI, the limit, the timeout or a cancellation. It may also return sooner, with what has arrived. */
    public Adapter.Received read(int limit, Timeout timeout) throws GpibException {
        Timeout longest = buffersTransfers ? MAX_BUFFERED : isInterruptible ? timeout : MAX_UNINTERRUPTED;
        setTimeout(timeout.code() < longest.code() ? timeout : longest);
        if (awaitsAddressing && !isAddressed && !await(StatusBit.LACS)) {
            return new Adapter.Received(Bytes.EMPTY, false);
        }
        Result result = transfer(Call.ibrd(board.index(), limit));
        // After EOI the instrument may address the board to talk. Until then, asking again would only fill Spy.
        boolean end = !result.failed() && result.status().has(StatusBit.END);
        isAddressed = !end && (!result.failed() || result.status().has(StatusBit.TIMO));
        requireUsable(result, StatusBit.LACS, "Listening on " + board.name() + " failed.");
        isAnswerUnconfirmed &= result.data().isEmpty();
        // With EDVR, ibcnt holds the system's error code instead of the number of bytes that were read.
        mayHaveLostBytes |= result.failedWith(ErrorCode.EDVR) && !result.wasCancelled();
        return new Adapter.Received(result.data(), end);
    }

    /**
     * Sends the answer to a query, as soon as the instrument addresses the board to talk.
     *
     * @return false if the instrument is talk-only, or does not fetch the answer
     */
    public boolean answer(Bytes reply) throws GpibException {
        if (mode.isTalkOnly()) {
            return false;
        }
        setTimeout(MAX_UNINTERRUPTED);
        isAddressed = false;
        var deadline = new Deadline(ANSWER_TIMEOUT, board.cancellation());
        while (!deadline.isOver()) {
            if (!awaitsAddressing || await(StatusBit.TACS)) {
                Result result = transfer(Call.ibwrt(board.index(), reply));
                // An instrument may stop listening at the CR, and leave the LF.
                if (!result.failed() || (result.count() > 0 && !result.failedWith(ErrorCode.EDVR))) {
                    isAnswerUnconfirmed = buffersTransfers;
                    return true;
                }
                requireUsable(result, StatusBit.TACS, "The instrument's query could not be answered.");
            }
        }
        return false;
    }

    /** Returns whether the adapter may still hold the last answer, because the instrument has sent nothing since. */
    public boolean isAnswerUnconfirmed() {
        return isAnswerUnconfirmed;
    }

    /** Returns whether the driver has failed a read without saying how much of it had arrived. */
    public boolean mayHaveLostBytes() {
        return mayHaveLostBytes;
    }

    private Result transfer(Call call) {
        return (isInterruptible ? board : uncancellable).call(call);
    }

    private boolean await(StatusBit role) throws GpibException {
        Call wait = Call.ibwait(board.index(), role.mask() | StatusBit.TIMO.mask());
        return uncancellable
                .require(wait, "Listening on " + board.name() + " failed.")
                .status()
                .has(role);
    }

    /** Throws if a transfer has failed for any reason but a timeout, a cancellation or the instrument's addressing. */
    private void requireUsable(Result result, StatusBit role, String what) throws GpibException {
        if (!result.failed() || result.wasCancelled() || result.status().has(StatusBit.TIMO)) {
            return;
        } else if (mode.isTalkOnly() || !wasInterrupted(result, role)) {
            throw GpibException.failure(Problems.of(what, result), result.data());
        }
        board.cancellation().pause(RETRY_INTERVAL);
    }

    /** Returns whether the instrument, as the controller, ended a transfer by clearing or unaddressing the board. */
    private boolean wasInterrupted(Result result, StatusBit role) {
        if (result.failedWith(ErrorCode.EDVR) && awaitsAddressing) {
            // A driver may have no better code for ATN in mid-transfer. One that has restarted is no plotter any more.
            Result state = uncancellable.call(Call.ibask(board.index(), Option.PAD));
            return !state.failed()
                    && mode.plotter().equals(OptionalInt.of(state.value()))
                    && (state.status().has(StatusBit.ATN) || !state.status().has(role));
        }
        return result.failedWith(ErrorCode.EABO)
                || result.failedWith(ErrorCode.EADR)
                || result.failedWith(ErrorCode.ENOL);
    }

    private void setTimeout(Timeout timeout) throws GpibException {
        if (timeout != currentTimeout) {
            uncancellable.require(
                    Call.ibconfig(board.index(), Option.TMO, timeout.code()),
                    "Listening on " + board.name() + " failed.");
            currentTimeout = timeout;
        }
    }
}
