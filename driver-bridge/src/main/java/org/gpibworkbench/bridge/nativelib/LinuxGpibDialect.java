package org.gpibworkbench.bridge.nativelib;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Works round the places where linux-gpib 4.3.7 differs from NI-488.2, or is simply wrong. */
final class LinuxGpibDialect implements Dialect {
    private static final int IBC_UNADDR = 0x1B;
    private static final int SPOLL_AND_EVENT = 0x0600;

    /** What the GPIO driver reports where the others report ENOL. */
    private static final int ENOTCONN = 107;

    private final Dialect library;
    private final GpibConf gpibConf;
    private final Map<Integer, Integer> boardOfDevice = new HashMap<>();
    private final Set<Integer> boardsInUse = new HashSet<>();

    LinuxGpibDialect(Binding binding) {
        this.library = new Gpib32Dialect(binding);
        this.gpibConf = new GpibConf(binding);
    }

    @Override
    public Result run(Call call) {
        Integer board = boardOfDevice.get(call.handle());
        Result result = board == null ? onBoard(call) : onDevice(call, board);
        // END describes the handle's last transfer, so it lingers on every later call; and a failure drops CMPL.
        boolean ended = call.function() == Function.IBRD && !result.failed();
        Status status = new Status(result.status().word() & ~SPOLL_AND_EVENT)
                .with(StatusBit.END, ended && result.status().has(StatusBit.END))
                .with(StatusBit.CMPL, true);
        return new Result(status, result.iberr(), result.count(), result.value(), result.data(), result.detail());
    }

    private Result onBoard(Call call) {
        int board = call.handle();
        if (call.function() == Function.IBFIND) {
            return find(call);
        }
        if (call.equals(Call.ibask(board, Option.HS_CABLE_LENGTH))) {
            return Result.failure(ErrorCode.ECAP, "linux-gpib reports 0 whatever the length is.");
        }
        if (call.function() == Function.IBCONFIG && call.argument(0) == Option.HS_CABLE_LENGTH.number()) {
            takeCharge(board); // The length goes out as command bytes.
        }
        // Taking a board index offline either fails or disables the board until the process ends.
        boolean offline = call.function() == Function.IBONL && call.argument(0) == 0;
        Result result = library.run(offline ? Call.ibwait(board, 0) : call);
        if (!result.failed()) {
            if (call.function() == Function.IBDEV) {
                boardOfDevice.put(result.value(), board);
            }
            return call.function() == Function.IBCMD
                    ? result.withCount(call.data().length())
                    : result;
        }
        if (call.function() == Function.IBDEV || result.failedWith(ErrorCode.EARG)) {
            return explainRefusal(call, result);
        }
        return call.function() == Function.SEND ? afterWrite(result, board) : afterCommands(result);
    }

    private Result find(Call call) {
        Result found = library.run(call);
        if (!found.failed()) {
            boardOfDevice.put(
                    found.value(),
                    library.run(Call.ibask(found.value(), Option.BNA)).value());
        }
        return found;
    }

    private Result onDevice(Call call, int board) {
        if (call.function() != Function.IBONL && boardsInUse.add(board)) {
            takeCharge(board);
        }
        return switch (call.function()) {
            case IBWRT -> afterWrite(new EosWriter(library, call.handle()).write(call.data()), board);
            case IBCONFIG -> configure(call);
            case IBONL -> call.argument(0) == 0 ? close(call) : reset(call);
            default -> afterCommands(library.run(call));
        };
    }

    /** NI does this by itself at a board's first device call; here every such call would give ECIC instead. */
    private void takeCharge(int board) {
        Result state = library.run(Call.ibwait(board, 0));
        if (!state.failed()
                && !state.status().has(StatusBit.CIC)
                && !library.run(Call.ibsic(board)).failed()) {
            library.run(Call.ibsre(board, true));
        }
    }

    private Result configure(Call call) {
        if (call.argument(0) == IBC_UNADDR && call.argument(1) != 0) {
            return Result.failure(ErrorCode.ECAP, "With IbcUnAddr on, linux-gpib reports failed transfers as good.");
        }
        return library.run(call);
    }

    private Result close(Call call) {
        boardOfDevice.remove(call.handle());
        return library.run(call);
    }

    /** Restoring the defaults wrongly copies the transfer timeout into the serial poll timeout. */
    private Result reset(Call call) {
        Result result = library.run(call);
        return result.failed()
                ? result
                : library.run(Call.ibconfig(call.handle(), Option.SPOLL_TIME, Timeout.T1S.code()));
    }

    /** A board that the library has never heard of gives EARG, as if the caller were at fault. */
    private Result explainRefusal(Call call, Result refusal) {
        Result own = library.run(Call.ibask(call.handle(), Option.PAD));
        if (own.failedWith(ErrorCode.EARG)) {
            return gpibConf.explainUnknownBoard(call.handle(), own.count());
        }
        if (call.function() == Function.IBDEV && !own.failed() && own.value() == call.argument(0)) {
            return refusal.withDetail("Address " + own.value() + " is the board's own.");
        }
        return refusal;
    }

    /** Command bytes that nothing accepts give ENOL, which NI keeps for data. */
    private static Result afterCommands(Result result) {
        return foundNoListener(result) ? Result.failure(ErrorCode.EBUS, "") : result;
    }

    /** A write has both kinds of byte. A harmless Unlisten tells an empty address from an empty bus. */
    private Result afterWrite(Result result, int board) {
        if (!foundNoListener(result)) {
            return result;
        }
        if (foundNoListener(library.run(Call.ibcmd(board, Bytes.of(BusCommand.UNL))))) {
            return Result.failure(ErrorCode.EBUS, "");
        }
        return result.failedWith(ErrorCode.ENOL) ? result : Result.failure(ErrorCode.ENOL, "");
    }

    private static boolean foundNoListener(Result result) {
        return result.failedWith(ErrorCode.ENOL) || (result.failedWith(ErrorCode.EDVR) && result.count() == ENOTCONN);
    }
}
