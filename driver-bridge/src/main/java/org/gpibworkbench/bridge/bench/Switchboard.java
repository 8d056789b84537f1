package org.gpibworkbench.bridge.bench;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.driver.support.Arguments;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.trace.Caller;

/**
 * NI-488.2 over every interface at once, as a program expects it. Most calls go to their back end in a turn of their
 * own; those that need names, files, threads or other processes are the same on every back end, and are made here.
 */
final class Switchboard implements Driver {
    /** The longest that a callback which is still running can hold up closing. */
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final Lines lines;
    private final Locks locks;
    private final AsyncTransfers transfers = new AsyncTransfers();
    private final Waits waits = new Waits(transfers);
    private final Notifications notifications = new Notifications(transfers);

    /** The owner's process is the one that it locks for, and that others' locks keep out. */
    Switchboard(Workbench workbench, Caller owner) {
        lines = new Lines(workbench, owner.process());
        locks = new Locks(workbench.file(), owner);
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
        if (call.function() == Function.IBFIND && InterfaceName.isOne(call.name())) {
            return findBoard(call.name(), cancellation);
        }
        Result result = attempt(
                cancellation,
                () -> call.function() == Function.IBFIND
                        ? lines.find(call.name(), (ibdev, extras) -> open(ibdev, extras, cancellation))
                        : route(call, cancellation));
        return call.function().opens() && result.failed() ? result.withValue(-1) : result;
    }

    @Override
    public void close() {
        notifications.endAll(Deadline.after(CLOSING));
        waits.resetAll();
        transfers.stopAll();
        for (Line device : lines.devices()) {
            lines.remove(device);
            device.abandon();
        }
        locks.unlockAll();
    }

    /** The device that a descriptor was opened for. */
    Optional<Resource> openedAt(int descriptor) {
        return lines.devices().stream()
                .filter(line -> line.handle() == descriptor)
                .findFirst()
                .map(line -> {
                    Call ibdev = line.device().orElseThrow().ibdev();
                    return new Resource(line.name(), Address.ofPadSad(ibdev.argument(0), ibdev.argument(1)));
                });
    }

    /** A board that another process has locked gives ELCK, and yet a handle, with which to wait for the lock. */
    private Result findBoard(String name, Cancellation cancellation) {
        Result found = attempt(cancellation, () -> {
            int index = lines.board(InterfaceName.parse(name)).handle();
            return route(Call.ibask(index, Option.TMO), cancellation).withValue(index);
        });
        return found.failed() && !found.failedWith(ErrorCode.ELCK) ? found.withValue(-1) : found;
    }

    private Result open(Call ibdev, List<Call> extras, Cancellation cancellation) throws GpibException {
        return transfers
                        .onBoardOf(lines.board(new InterfaceName(ibdev.handle())))
                        .isPresent()
                ? AsyncTransfers.inProgress()
                : lines.open(ibdev, extras, cancellation);
    }

    private Result route(Call call, Cancellation cancellation) throws GpibException {
        Optional<Line> found = lines.of(call);
        if (found.isEmpty()) {
            return Result.failure(
                    ErrorCode.EHDL, call.handle() + " is neither a board's index nor an open descriptor.");
        }
        Line line = found.get();
        Optional<Result> refusal = Arguments.refusal(call, line.isDevice());
        if (refusal.isPresent()) {
            return line.withState(refusal.get());
        }
        Optional<AsyncTransfers.Running> transfer = transfers.onBoardOf(line);
        return switch (call.function()) {
            case IBWAIT -> waits.ibwait(line, call.argument(0), cancellation);
            case IBNOTIFY -> notifications.ibnotify(line, call, cancellation);
            case IBONL -> online(line, call, cancellation);
            case IBSTOP ->
                transfer.map(running -> running.isOn(line) ? transfers.stop(running) : line.withState(Result.success()))
                        .orElseGet(() -> line.call(call, cancellation));
            default ->
                transfer.isPresent() ? line.withState(AsyncTransfers.inProgress()) : run(line, call, cancellation);
        };
    }

    private Result run(Line line, Call call, Cancellation cancellation) throws GpibException {
        return switch (call.function()) {
            case IBDEV -> lines.open(call, List.of(), cancellation);
            case IBBNA -> move(line, call.name(), cancellation);
            case IBCMDA, IBRDA, IBWRTA -> transfers.start(line, call);
            case IBRDF -> FileTransfers.read(line, call.name(), cancellation);
            case IBWRTF -> FileTransfers.write(line, call.name(), cancellation);
            case WAIT_SRQ -> waits.waitSrq(line, cancellation);
            case IBLCK -> {
                Line board = lines.board(line.name());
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

    private Result online(Line line, Call call, Cancellation cancellation) {
        interrupt(line, cancellation);
        transfers
                .onBoardOf(line)
                .filter(transfer -> transfer.isOn(line) || !line.isDevice())
                .ifPresent(transfers::stop);
        Result result = line.call(call, cancellation);
        if (!line.isDevice() || call.argument(0) != 0 || result.wasCancelled() || result.failedWith(ErrorCode.ELCK)) {
            return result;
        }
        // Any other failure means that the back end has lost the descriptor already.
        lines.remove(line);
        return result.failedWith(ErrorCode.EHDL) ? Result.success() : result;
    }

    private Result move(Line line, String boardName, Cancellation cancellation) throws GpibException {
        if (!InterfaceName.isOne(boardName)) {
            return Result.failure(ErrorCode.EARG, "A board's name is GPIB0 to GPIB99.");
        }
        InterfaceName board = InterfaceName.parse(boardName);
        if (transfers.onBoardOf(lines.board(board)).isPresent()) {
            return AsyncTransfers.inProgress();
        }
        interrupt(line, cancellation);
        return lines.move(line, board, cancellation);
    }

    /** Ends the wait and the notification on a handle with ERST. */
    private void interrupt(Line line, Cancellation cancellation) {
        waits.reset(line.handle());
        notifications.end(line.handle(), true, new Deadline(Timeout.NONE, cancellation));
    }

    private static Result attempt(Cancellation cancellation, Step step) {
        try {
            return cancellation.isCancelled() ? Result.cancelled() : step.run();
        } catch (GpibException e) {
            return Line.failure(e, cancellation);
        }
    }

    private interface Step {
        Result run() throws GpibException;
    }
}
