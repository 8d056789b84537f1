package org.gpibworkbench.bridge.core.ni488;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * NI-488.2 over every interface at once, as a program expects it. Most calls go to their back end in a turn of their
 * own; those that need names, files, threads or other processes are the same on every back end, and are made here.
 */
public final class Ni488Driver implements Driver {
    /** The longest that a callback which is still running can hold up closing. */
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final ApiFlavour flavour;
    private final DescriptorTable lines;
    private final DriverLocks locks;
    private final AsyncTransfers transfers;
    private final ApiRules rules;
    private final EventWaits waits;
    private final Notifications notifications;

    /** The owner's process is the one that it locks for, and that others' locks keep out. */
    public Ni488Driver(Workbench workbench, Caller owner, ApiFlavour flavour) {
        this.flavour = flavour;
        transfers = new AsyncTransfers(flavour);
        rules = ApiRules.of(flavour, transfers);
        waits = new EventWaits(transfers);
        notifications = new Notifications(transfers);
        lines = new DescriptorTable(workbench, rules, owner.process());
        locks = new DriverLocks(workbench.file(), owner);
    }

    @Override
    public Result call(Call call, Cancellation callers) {
        // Closing a bus cancels the tokens of its jobs, and the caller may be using its own for other work.
        var cancellation = new Cancellation();
        try (Cancellation.Registration unused = callers.onCancel(cancellation::cancel)) {
            return dispatch(call, cancellation);
        }
    }

    private Result dispatch(Call call, Cancellation cancellation) {
        if (call.function() == Function.IBFIND) {
            return find(call.name(), cancellation);
        }
        Result result = attempt(cancellation, () -> route(call, cancellation));
        return call.function().opens() ? openedOrNot(result) : result;
    }

    @Override
    public void close() {
        notifications.endAll(Deadline.after(CLOSING));
        waits.resetAll();
        transfers.stopAll();
        for (Descriptor device : lines.devices()) {
            lines.remove(device);
            device.abandon();
        }
        rules.close();
        locks.unlockAll();
    }

    /** The device that a descriptor was opened for. */
    public Optional<Resource> openedAt(int descriptor) {
        return lines.devices().stream()
                .filter(line -> line.handle() == descriptor)
                .findFirst()
                .map(line -> {
                    Call ibdev = line.device().orElseThrow().ibdev();
                    return new Resource(line.name(), Address.ofPadSad(ibdev.argument(0), ibdev.argument(1)));
                });
    }

    /** The interface of a board's index or of an open board descriptor. It is empty for any other handle. */
    public Optional<InterfaceName> boardOf(int handle) {
        return lines.boardOf(handle);
    }

    private Result find(String name, Cancellation cancellation) {
        try {
            Optional<InterfaceName> board = lines.boardNamed(name, flavour);
            return board.isPresent()
                    ? findBoard(board.get(), cancellation)
                    : openedOrNot(lines.find(name, (ibdev, extras) -> open(ibdev, extras, cancellation)));
        } catch (GpibException e) {
            return openedOrNot(Descriptor.failure(e, cancellation));
        }
    }

    /** A board that another process has locked gives ELCK, and yet a handle, with which to wait for the lock. */
    private Result findBoard(InterfaceName name, Cancellation cancellation) throws GpibException {
        int index = lines.board(name).handle();
        Result found = route(Call.ibask(index, Option.TMO), cancellation).withValue(index);
        if (found.failed()) {
            return found.failedWith(ErrorCode.ELCK) ? found : openedOrNot(found);
        }
        return rules.separatesBoardHandles() ? found.withValue(lines.openBoard(name)) : found;
    }

    private Result open(Call ibdev, List<Call> extras, Cancellation cancellation) throws GpibException {
        Optional<Result> refusal = rules.intercept(lines.board(new InterfaceName(ibdev.handle())), ibdev, cancellation);
        return refusal.isPresent() ? refusal.get() : lines.open(ibdev, extras, cancellation);
    }

    /** A call that fails to open something returns -1 in place of a handle. */
    private static Result openedOrNot(Result result) {
        return result.failed() ? result.withValue(-1) : result;
    }

    private Result route(Call call, Cancellation cancellation) throws GpibException {
        Optional<Descriptor> found = lines.of(call);
        if (found.isEmpty()) {
            return Result.failure(
                    ErrorCode.EHDL, call.handle() + " is neither a board's index nor an open descriptor.");
        }
        Descriptor line = found.get();
        Optional<Result> refusal = ArgumentChecks.refusal(call, line.isDevice());
        if (refusal.isPresent()) {
            return line.withState(refusal.get());
        }
        return switch (call.function()) {
            case IBWAIT -> waits.ibwait(line, call.argument(0), cancellation);
            case IBNOTIFY -> notifications.ibnotify(line, call, cancellation);
            case IBONL -> online(line, call, cancellation);
            case IBSTOP -> stop(line, call, cancellation);
            default -> {
                Optional<Result> intercepted = rules.intercept(line, call, cancellation);
                yield intercepted.isPresent() ? intercepted.get() : run(line, call, cancellation);
            }
        };
    }

    private Result stop(Descriptor line, Call ibstop, Cancellation cancellation) {
        return transfers.onBoardOf(line).isEmpty()
                ? line.call(ibstop, cancellation)
                : transfers.on(line).map(transfers::stop).orElseGet(() -> line.withState(Result.success()));
    }

    private Result run(Descriptor line, Call call, Cancellation cancellation) throws GpibException {
        return switch (call.function()) {
            case IBDEV -> lines.open(call.on(line.name().number()), List.of(), cancellation);
            case IBBNA -> move(line, call.name(), cancellation);
            case IBCMDA, IBRDA, IBWRTA -> transfers.start(line, call);
            case IBRDF -> FileTransfers.read(line, call.name(), cancellation);
            case IBWRTF -> FileTransfers.write(line, call.name(), cancellation);
            case WAIT_SRQ -> waits.waitSrq(line, cancellation);
            case IBLCK -> {
                Descriptor board = lines.board(line.name());
                yield line.withState(
                        call.argument(0) == 0
                                ? locks.unlock(board)
                                : locks.lock(board, Duration.ofMillis(call.argument(1)), cancellation));
            }
            default -> {
                Result result = line.call(call, cancellation);
                // A back end knows its board by a number of its own.
                boolean asksBoard = !result.failed() && call.equals(Call.ibask(call.handle(), Option.BNA));
                yield asksBoard ? result.withValue(line.name().number()) : result;
            }
        };
    }

    private Result online(Descriptor line, Call call, Cancellation cancellation) {
        interrupt(line, cancellation);
        transfers.onBoardOf(line).stream()
                .filter(transfer -> transfer.isOn(line) || (!line.isDevice() && flavour == ApiFlavour.NI_488))
                .forEach(transfers::stop);
        if (!line.isDevice() && !line.isBoardIndex() && call.argument(0) == 0) {
            // The board stays as it is, because other handles may be using it.
            lines.remove(line);
            return line.withState(Result.success());
        }
        transfers.awaitIdle(line, cancellation);
        Result result = line.call(call, cancellation);
        if (!line.isDevice() || call.argument(0) != 0 || result.wasCancelled() || result.failedWith(ErrorCode.ELCK)) {
            return result;
        }
        // Any other failure means that the back end has lost the descriptor already.
        lines.remove(line);
        return result.failedWith(ErrorCode.EHDL) ? Result.success() : result;
    }

    private Result move(Descriptor line, String boardName, Cancellation cancellation) throws GpibException {
        Optional<InterfaceName> board = lines.boardNamed(boardName, flavour);
        if (board.isEmpty()) {
            return Result.failure(ErrorCode.EARG, "A board's name is GPIB0 to GPIB99, or its board-name setting.");
        }
        if (transfers.isInProgress(lines.board(board.get()))) {
            return AsyncTransfers.inProgress();
        }
        interrupt(line, cancellation);
        return lines.move(line, board.get(), cancellation);
    }

    /** Ends the wait and the notification on a handle with ERST. */
    private void interrupt(Descriptor line, Cancellation cancellation) {
        waits.reset(line.handle());
        notifications.end(line.handle(), true, new Deadline(Timeout.NONE, cancellation));
    }

    private static Result attempt(Cancellation cancellation, Step step) {
        try {
            return cancellation.isCancelled() ? Result.cancelled() : step.run();
        } catch (GpibException e) {
            return Descriptor.failure(e, cancellation);
        }
    }

    private interface Step {
        Result run() throws GpibException;
    }
}
