package org.gpibworkbench.bridge.core.ni488;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Makes the boards behave for one program as they do under linux-gpib. There, {@code gpib_config} has sent IFC and
 * asserted REN before the program starts, autopolling is off, and an asynchronous transfer causes EOIP only on its own
 * handle.
 */
final class LinuxGpibRules implements ApiRules {
    /** How long a call that reads the control lines waits for a transfer to end. Most transfers are shorter. */
    private static final Duration SENSE_TIMEOUT = Duration.ofMillis(30);

    private final AsyncTransfers transfers;

    /** For each bus, the {@link Board#opening} in which this program has taken charge. */
    private final Map<Bus, Integer> startedOpenings = new ConcurrentHashMap<>();

    /** For each bus that this program has used, whether it has turned autopolling on. */
    private final Map<Bus, Boolean> autopolling = new ConcurrentHashMap<>();

    LinuxGpibRules(AsyncTransfers transfers) {
        this.transfers = transfers;
    }

    @Override
    public Optional<Result> intercept(Descriptor descriptor, Call call, Cancellation cancellation) {
        return switch (call.function()) {
            case IBTMO, IBEOS, IBEOT -> Optional.of(configure(descriptor, call, cancellation));
            case IBLINES, TEST_SRQ ->
                transfers.isBusy(descriptor) ? Optional.of(sense(descriptor, call, cancellation)) : Optional.empty();
            case WAIT_SRQ, IBCMDA, IBRDA, IBWRTA -> Optional.empty();
            default -> {
                if (transfers.isInProgress(descriptor) && call.function() != Function.IBDEV) {
                    yield Optional.of(descriptor.withState(AsyncTransfers.inProgress()));
                }
                transfers.awaitIdle(descriptor, cancellation);
                yield Optional.empty();
            }
        };
    }

    @Override
    public Result send(Bus bus, Board board, Call call, Cancellation cancellation) {
        Call longhand = call.longhand();
        boolean onBoard = call.handle() == board.index();
        if (onBoard && namesOption(longhand, Option.AUTOPOLL)) {
            return askOrSetAutopolling(bus, board, longhand);
        }
        boolean usesBus = usesBus(longhand);
        if (usesBus || call.function() == Function.IBDEV) {
            bus.autopollOverride().request(this, autopolling.computeIfAbsent(bus, unused -> false), board);
        }
        if (usesBus && !Objects.equals(startedOpenings.get(bus), board.opening()) && takeCharge(board)) {
            startedOpenings.put(bus, board.opening());
        }
        boolean readsStatus = call.function() == Function.IBWAIT && call.argument(0) == 0;
        if (readsStatus && (onBoard || autopolling.getOrDefault(bus, false))) {
            // linux-gpib always reports these bits, but an adapter checks them only if the mask includes them.
            Status mask = Status.of(StatusBit.CMPL, onBoard ? StatusBit.SRQI : StatusBit.RQS);
            return readStatus(board, call, mask, cancellation);
        }
        return board.driver().call(call, cancellation);
    }

    @Override
    public boolean separatesBoardHandles() {
        return true;
    }

    @Override
    public void close() {
        autopolling.keySet().forEach(bus -> bus.autopollOverride().withdraw(this, bus));
    }

    /** In linux-gpib these settings live in the handle, so changing one never waits and affects no running transfer. */
    private Result configure(Descriptor descriptor, Call setting, Cancellation cancellation) {
        Optional<Result> applied = transfers.isBusy(descriptor) || descriptor.hasDeferredSettings()
                ? Optional.empty()
                : descriptor.callIfFree(setting, new Deadline(Duration.ZERO, cancellation));
        return applied.orElseGet(() -> {
                    descriptor.defer(setting);
                    return descriptor.withState(Result.success());
                })
                .with(StatusBit.CMPL, !transfers.isInProgress(descriptor));
    }

    /** A back end cannot read the lines during a transfer. The value 0 marks no line as valid, and reports no SRQ. */
    private Result sense(Descriptor descriptor, Call call, Cancellation cancellation) {
        return descriptor
                .callIfFree(call, new Deadline(SENSE_TIMEOUT, cancellation))
                .orElseGet(() -> descriptor.withState(Result.success()))
                .with(StatusBit.CMPL, !transfers.isInProgress(descriptor));
    }

    private Result askOrSetAutopolling(Bus bus, Board board, Call call) {
        int previous = autopolling.getOrDefault(bus, false) ? 1 : 0;
        if (call.function() == Function.IBASK) {
            return Result.success().withValue(previous);
        }
        boolean wanted = call.argument(1) != 0;
        autopolling.put(bus, wanted);
        Result applied = bus.autopollOverride().request(this, wanted, board);
        return applied.failed() ? applied : Result.success().withPrevious(previous);
    }

    /** Reads the status with a mask that has CMPL and so does not block, unless the back end does not support that mask. */
    private static Result readStatus(Board board, Call ibwait, Status mask, Cancellation cancellation) {
        Result status = board.driver().call(Call.ibwait(ibwait.handle(), mask.word()), cancellation);
        return status.failedWith(ErrorCode.ECAP) || status.failedWith(ErrorCode.ESRQ)
                ? board.driver().call(ibwait, cancellation)
                : status;
    }

    /** A program that only probes for boards, or that is about to give up system control, must not cause IFC. */
    private static boolean usesBus(Call call) {
        return switch (call.function()) {
            case IBDEV, IBONL, IBSTOP, IBSIC, SEND_IFC -> false;
            case IBASK, IBCONFIG -> namesOption(call, Option.SRE);
            default -> true;
        };
    }

    /**
     * Sends IFC and asserts REN, where that is needed and the board is the system controller. It happens once, so that
     * the program can then pass control or release REN.
     *
     * @return false if it has to be tried again
     */
    private static boolean takeCharge(Board board) {
        int index = board.index();
        Result last = board.call(Call.ibwait(index, 0));
        boolean needsIfc = !last.failed() && !last.status().has(StatusBit.CIC);
        if (!last.failed()) {
            last = board.call(needsIfc ? Call.ibsic(index) : Call.iblines(index));
        }
        if (!last.failed() && (needsIfc || !BusLine.REN.isAssertedIn(last.value()))) {
            last = board.call(Call.ibsre(index, true));
        }
        return !last.failed() || last.failedWith(ErrorCode.ESAC) || last.failedWith(ErrorCode.ECAP);
    }

    private static boolean namesOption(Call call, Option option) {
        return (call.function() == Function.IBASK || call.function() == Function.IBCONFIG)
                && call.argument(0) == option.number();
    }
}
