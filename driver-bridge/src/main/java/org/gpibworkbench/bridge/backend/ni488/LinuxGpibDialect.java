package org.gpibworkbench.bridge.backend.ni488;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Works round the places where linux-gpib 4.3.7 differs from NI-488.2, or is simply wrong. */
final class LinuxGpibDialect implements LibraryDialect {
    private static final int SPOLL_AND_EVENT = 0x0600;

    /** What the GPIO driver reports where the others report ENOL. */
    private static final int ENOTCONN = 107;

    private final NativeBinding binding;
    private final LibraryDialect library;
    private final LinuxGpibSubstitutes substitutes;
    private final LinuxGpibConfFile gpibConf;
    private final Map<Integer, Integer> boardOfDevice = new HashMap<>();
    private final Set<Integer> boardsInUse = new HashSet<>();
    /** The handles whose last transfer was a read. */
    private final Set<Integer> readers = new HashSet<>();

    LinuxGpibDialect(NativeBinding binding) {
        this.binding = binding;
        this.library = new Gpib32Dialect(binding);
        this.substitutes = new LinuxGpibSubstitutes(library);
        this.gpibConf = new LinuxGpibConfFile(binding);
    }

    @Override
    public Result run(Call call) {
        Optional<String> defect = defect(call);
        if (defect.isPresent()) {
            return Result.failure(ErrorCode.ECAP, defect.get());
        }
        boolean reportsEnd = reportsEnd(call);
        Integer board = boardOfDevice.get(call.handle());
        Result result = board == null ? onBoard(call) : onDevice(call, board);
        // A failure drops CMPL.
        return result.withStatus(new Status(result.status().word() & ~SPOLL_AND_EVENT)
                .with(
                        StatusBit.END,
                        reportsEnd && !result.failed() && result.status().has(StatusBit.END))
                .with(StatusBit.RQS, result.status().has(StatusBit.RQS) || substitutes.hasRequest(call.handle()))
                .with(StatusBit.CMPL, result.failed() || result.status().has(StatusBit.CMPL)));
    }

    /** Returns why a call is unsupported, if linux-gpib would falsely report success and there is no workaround. */
    private static Optional<String> defect(Call call) {
        Predicate<Option> sets = option -> call.function() == Function.IBCONFIG && call.argument(0) == option.number();
        if (sets.test(Option.UNADDR) && call.argument(1) != 0) {
            return Optional.of("With IbcUnAddr on, linux-gpib reports failed transfers as good.");
        } else if (sets.test(Option.DMA)) {
            return Optional.of("linux-gpib takes its DMA setting from gpib.conf alone.");
        } else if (call.function() == Function.IBGTS && call.argument(0) != 0) {
            return Optional.of("linux-gpib has no shadow handshake.");
        } else if (call.equals(Call.ibask(call.handle(), Option.HS_CABLE_LENGTH))) {
            return Optional.of("linux-gpib reports 0 whatever the length is.");
        }
        return Optional.empty();
    }

    /**
     * Returns whether END is meaningful for this call. In linux-gpib, END describes the handle's last transfer, even a
     * write, and stays set on every later call.
     */
    private boolean reportsEnd(Call call) {
        int handle = call.handle();
        switch (call.function()) {
            case IBRD, IBRDA, RCV_RESP_MSG, RECEIVE -> readers.add(handle);
            case IBONL, IBWRT, IBWRTA, RESET_SYS, SEND, SEND_DATA_BYTES, SEND_LIST -> readers.remove(handle);
            default -> {
                return call.function() == Function.IBWAIT
                        && readers.contains(handle)
                        && (binding.isTransferring(handle) || awaits(call, StatusBit.END));
            }
        }
        return call.function().output() == Output.DATA;
    }

    private Result onBoard(Call call) {
        int board = call.handle();
        if (call.function() == Function.IBCONFIG && call.argument(0) == Option.HS_CABLE_LENGTH.number()) {
            takeCharge(board); // The length goes out as command bytes.
        }
        Result result = switch (call.function()) {
            case IBFIND -> find(call);
            case IBDEV -> open(call);
            // Taking a board index offline either fails or disables the board until the process ends.
            case IBONL -> library.run(Call.ibonl(board, true));
            case IBWAIT -> await(call);
            case IBCMD, IBCMDA, SEND_CMDS -> command(board, call.data());
            case IBWRT, IBWRTA -> afterData(write(call));
            case SEND_DATA_BYTES -> afterData(library.run(call));
            case RESET_SYS, SEND, SEND_LIST -> afterWrite(library.run(call), board);
            case DEV_CLEAR, DEV_CLEAR_LIST -> afterCommands(substitutes.clear(board, ArgumentChecks.devices(call)));
            case PASS_CONTROL ->
                afterCommands(substitutes.passControl(
                        board, ArgumentChecks.devices(call).get(0)));
            default -> afterCommands(library.run(call));
        };
        boolean refused = call.function() == Function.IBDEV ? result.failed() : result.failedWith(ErrorCode.EARG);
        return refused && call.function() != Function.IBFIND ? explainRefusal(call, result) : result;
    }

    private Result open(Call call) {
        Result opened = library.run(call);
        if (!opened.failed()) {
            boardOfDevice.put(opened.value(), call.handle());
        }
        return opened;
    }

    /**
     * Sends command bytes. linux-gpib does not count them, so {@code ibcmda} also runs as {@code ibcmd}, whose count
     * can be filled in here.
     */
    private Result command(int board, Bytes commands) {
        Result sent = library.run(Call.ibcmd(board, commands));
        return sent.failed() ? afterCommands(sent) : sent.withCount(commands.length());
    }

    private Result write(Call call) {
        var writer = new EosWriter(library, call.handle());
        return call.function() == Function.IBWRTA ? writer.start(call.data()) : writer.write(call.data());
    }

    /** Only a wait for CMPL fetches the outcome of a transfer. */
    private Result await(Call call) {
        Result status = library.run(call);
        return binding.isTransferring(call.handle()) && status.status().has(StatusBit.CMPL)
                ? afterData(library.run(Call.ibwait(call.handle(), StatusBit.CMPL.mask())))
                : status;
    }

    private static boolean awaits(Call ibwait, StatusBit bit) {
        return new Status(ibwait.argument(0)).has(bit);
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
            case IBWRT, IBWRTA -> afterWrite(write(call), board);
            case IBWAIT -> awaits(call, StatusBit.RQS) ? substitutes.awaitRequest(board, call) : await(call);
            case IBRSP -> afterCommands(substitutes.serialPoll(call));
            case IBPCT -> afterCommands(substitutes.passControl(board, call.handle()));
            case IBLN -> afterCommands(library.run(call.on(board))); // linux-gpib accepts only a board here.
            case IBONL -> call.argument(0) == 0 ? close(call) : reset(call);
            default -> afterCommands(library.run(call));
        };
    }

    /**
     * Makes the board Controller-In-Charge. NI-488.2 does so automatically at a board's first device call, whereas
     * linux-gpib fails every such call with ECIC.
     */
    private void takeCharge(int board) {
        Result state = library.run(Call.ibwait(board, 0));
        if (!state.failed()
                && !state.status().has(StatusBit.CIC)
                && !library.run(Call.ibsic(board)).failed()) {
            library.run(Call.ibconfig(board, Option.SRE, 1));
        }
    }

    private Result close(Call call) {
        boardOfDevice.remove(call.handle());
        substitutes.forget(call.handle());
        return library.run(call);
    }

    /**
     * Restores a device's defaults and then its serial poll timeout, which linux-gpib wrongly sets to the transfer
     * timeout.
     */
    private Result reset(Call call) {
        substitutes.forget(call.handle());
        Result result = library.run(call);
        return result.failed()
                ? result
                : library.run(Call.ibconfig(call.handle(), Option.SPOLL_TIME, Timeout.T1S.code()));
    }

    /** Explains a refused call. linux-gpib reports an unknown board as EARG, as if the caller were at fault. */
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

    /**
     * Maps ENOL to EBUS. linux-gpib reports ENOL when no device accepts command bytes, whereas NI-488.2 uses it only
     * for data.
     */
    private static Result afterCommands(Result result) {
        return foundNoListener(result) ? Result.failure(ErrorCode.EBUS, "") : result;
    }

    /**
     * Corrects the error of a write, which sends both command and data bytes. A harmless Unlisten distinguishes an
     * unused address (ENOL) from an empty bus (EBUS).
     */
    private Result afterWrite(Result result, int board) {
        if (!foundNoListener(result)) {
            return result;
        }
        if (foundNoListener(library.run(Call.ibcmd(board, Bytes.of(BusCommand.UNL))))) {
            return Result.failure(ErrorCode.EBUS, "");
        }
        return afterData(result);
    }

    private static Result afterData(Result result) {
        return foundNoListener(result) && !result.failedWith(ErrorCode.ENOL)
                ? Result.failure(ErrorCode.ENOL, "")
                : result;
    }

    private static boolean foundNoListener(Result result) {
        return result.failedWith(ErrorCode.ENOL) || (result.failedWith(ErrorCode.EDVR) && result.count() == ENOTCONN);
    }
}
