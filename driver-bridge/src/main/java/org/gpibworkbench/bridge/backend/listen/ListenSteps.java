package org.gpibworkbench.bridge.backend.listen;

import java.util.List;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The board-level calls from which a {@link ListenMethod} is built. */
public final class ListenSteps {
    /**
     * The timeout while a board enters and leaves listening. Those steps cannot be cancelled, and the board's own timeout
     * may be too short for them, or unlimited.
     */
    static final Timeout STEP_TIMEOUT = Timeout.T3S;

    private final Board board;
    private final ListenMode mode;

    public ListenSteps(Board board, ListenMode mode) {
        this.board = board;
        this.mode = mode;
    }

    /** Returns the driver's description of the adapter. */
    public String adapterName() {
        return board.driverName();
    }

    /** Listens in the way that NI-488.2 provides for a board with a controller chip. */
    public void enterWithChip() throws GpibException {
        releaseRen();
        if (!mode.isTalkOnly()) {
            unaddressAll();
            standBy();
            set(Option.SC, 0);
            takePlotterAddress();
        } else if (board.call(Call.ibask(board.index(), Option.LON)).failed() || !startListenOnly()) {
            if (!addressSelf()) {
                throw GpibException.failure(new Problem(
                        mode.refusedBy(board.name()),
                        "Its driver has no listen-only mode, so the board has to address itself, and no device accepted"
                                + " the command bytes.",
                        "Switch the instrument on and check its cable. Then wait for the plot again.",
                        ErrorCode.EBUS));
            }
            standBy();
        }
    }

    public void set(Option option, int value) throws GpibException {
        require(Call.ibconfig(board.index(), option, value));
    }

    /** Sets an option, and returns false if the driver or the adapter does not have it. */
    public boolean trySet(Option option, int value) throws GpibException {
        Result result = board.call(Call.ibconfig(board.index(), option, value));
        if (result.failedWith(ErrorCode.ECAP)) {
            return false;
        }
        require(result);
        return true;
    }

    /** Sets an option to 0, unless it is 0 already or the driver does not have it. */
    public void turnOff(Option option) throws GpibException {
        Result asked = board.call(Call.ibask(board.index(), option));
        if (!asked.failed() && asked.value() != 0) {
            trySet(option, 0);
        }
    }

    public void takePlotterAddress() throws GpibException {
        set(Option.PAD, mode.plotter().orElseThrow());
        turnOff(Option.SAD);
    }

    /** Releases REN if this board drives it, because an instrument in remote ignores its PLOT key. */
    public void releaseRen() {
        if (BoardSnapshot.isRenAsserted(board)) {
            board.call(Call.ibsre(board.index(), false));
        }
    }

    /** Makes the board the only listener, with no talker, and returns false if no device accepted the command bytes. */
    public boolean addressSelf() throws GpibException {
        board.takeCharge();
        Address own = Address.ofPadSad(
                require(Call.ibask(board.index(), Option.PAD)).value(),
                board.call(Call.ibask(board.index(), Option.SAD)).value());
        Result sent = board.call(
                Call.ibcmd(board.index(), AddressingCommands.NOBODY.concat(AddressingCommands.listen(List.of(own)))));
        if (sent.failedWith(ErrorCode.EBUS)) {
            return false;
        }
        require(sent);
        return true;
    }

    /** Returns the failure for an adapter that cannot listen in this mode. */
    public GpibException unsupported(String why, String remedy) {
        return GpibException.failure(new Problem(mode.refusedBy(board.name()), why, remedy, ErrorCode.ECAP));
    }

    private boolean startListenOnly() throws GpibException {
        unaddressAll();
        if (!trySet(Option.LON, 1)) {
            return false;
        }
        standBy();
        return true;
    }

    /** Keeps the last talker from sending and the last listener from taking the plot for commands. */
    private void unaddressAll() {
        if (BoardSnapshot.isInCharge(board)) {
            // This fails on a bus where nothing accepts command bytes, and then nothing is addressed either.
            board.call(Call.ibcmd(board.index(), AddressingCommands.NOBODY));
        }
    }

    private void standBy() throws GpibException {
        if (BoardSnapshot.isInCharge(board)) {
            require(Call.ibgts(board.index(), false));
        }
    }

    private Result require(Call call) throws GpibException {
        return require(board.call(call));
    }

    private Result require(Result result) throws GpibException {
        if (result.failed()) {
            throw GpibException.failure(Problems.of(mode.refusedBy(board.name()), result));
        }
        return result;
    }
}
