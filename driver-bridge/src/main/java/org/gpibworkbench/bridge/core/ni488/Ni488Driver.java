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
 * An NI-488.2 driver that covers every interface. Most calls are passed to their back end as a job of their own. Calls
 * that involve names, files, threads or other processes are the same on every back end, and are implemented here.
 */
public final class Ni488Driver implements Driver {
    /** How long {@link #close} waits for a callback that is still running. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final ApiFlavour flavour;
    private final DescriptorTable descriptors;
    private final DriverLocks locks;
    private final AsyncTransfers transfers;
    private final ApiRules rules;
    private final EventWaits waits;
    private final Notifications notifications;

    /**
     * Creates a driver that takes interface locks for the owner's process, and is excluded by other processes' locks.
     */
    public Ni488Driver(Workbench workbench, Caller owner, ApiFlavour flavour) {
        this.flavour = flavour;
        transfers = new AsyncTransfers(flavour);
        rules = ApiRules.of(flavour, transfers);
        waits = new EventWaits(transfers);
        notifications = new Notifications(transfers);
        descriptors = new DescriptorTable(workbench, rules, owner.process());
        locks = new DriverLocks(workbench.file(), owner);
    }

    @Override
    public Result call(Call call, Cancellation callerCancellation) {
        // Closing a bus cancels the tokens of its jobs, and the caller may be using its own for other work.
        var cancellation = new Cancellation();
        try (Cancellation.Registration unused = callerCancellation.onCancel(cancellation::cancel)) {
            return dispatch(call, cancellation);
        }
    }

    private Result dispatch(Call call, Cancellation cancellation) {
        if (call.function() == Function.IBFIND) {
            return find(call.name(), cancellation);
        }
        Result result = attempt(cancellation, () -> route(call, cancellation));
        return call.function().opens() ? withFailureHandle(result) : result;
    }

    @Override
    public void close() {
        notifications.endAll(Deadline.after(CLOSE_TIMEOUT));
        waits.resetAll();
        transfers.stopAll();
        for (Descriptor device : descriptors.devices()) {
            descriptors.remove(device);
            device.abandon();
        }
        rules.close();
        locks.unlockAll();
    }

    /** Returns the device that a descriptor was opened for. */
    public Optional<Resource> openedAt(int handle) {
        return descriptors.devices().stream()
                .filter(descriptor -> descriptor.handle() == handle)
                .findFirst()
                .map(descriptor -> {
                    Call ibdev = descriptor.device().orElseThrow().ibdev();
                    return new Resource(descriptor.name(), Address.ofPadSad(ibdev.argument(0), ibdev.argument(1)));
                });
    }

    /** Returns the interface of a board index or of an open board descriptor, or empty for any other handle. */
    public Optional<InterfaceName> boardOf(int handle) {
        return descriptors.boardOf(handle);
    }

    private Result find(String name, Cancellation cancellation) {
        try {
            Optional<InterfaceName> board = descriptors.boardNamed(name, flavour);
            return board.isPresent()
                    ? findBoard(board.get(), cancellation)
                    : withFailureHandle(descriptors.find(name, (ibdev, extras) -> open(ibdev, extras, cancellation)));
        } catch (GpibException e) {
            return withFailureHandle(Descriptor.failure(e, cancellation));
        }
    }

    /**
     * Runs {@code ibfind} for a board. If another process has locked it, the result is ELCK but still has a handle, so
     * that the program can wait for the lock.
     */
    private Result findBoard(InterfaceName name, Cancellation cancellation) throws GpibException {
        int index = descriptors.board(name).handle();
        Result found = route(Call.ibask(index, Option.TMO), cancellation).withValue(index);
        if (found.failed()) {
            return found.failedWith(ErrorCode.ELCK) ? found : withFailureHandle(found);
        }
        return rules.separatesBoardHandles() ? found.withValue(descriptors.openBoard(name)) : found;
    }

    private Result open(Call ibdev, List<Call> extras, Cancellation cancellation) throws GpibException {
        Optional<Result> refusal =
                rules.intercept(descriptors.board(new InterfaceName(ibdev.handle())), ibdev, cancellation);
        return refusal.isPresent() ? refusal.get() : descriptors.open(ibdev, extras, cancellation);
    }

    /** A call that fails to open something returns -1 in place of a handle. */
    private static Result withFailureHandle(Result result) {
        return result.failed() ? result.withValue(-1) : result;
    }

    private Result route(Call call, Cancellation cancellation) throws GpibException {
        Optional<Descriptor> found = descriptors.of(call);
        if (found.isEmpty()) {
            return Result.failure(
                    ErrorCode.EHDL, call.handle() + " is neither a board's index nor an open descriptor.");
        }
        Descriptor descriptor = found.get();
        Optional<Result> refusal = ArgumentChecks.refusal(call, descriptor.isDevice());
        if (refusal.isPresent()) {
            return descriptor.withState(refusal.get());
        }
        return switch (call.function()) {
            case IBWAIT -> waits.ibwait(descriptor, call.argument(0), cancellation);
            case IBNOTIFY -> notifications.ibnotify(descriptor, call, cancellation);
            case IBONL -> online(descriptor, call, cancellation);
            case IBSTOP -> stop(descriptor, call, cancellation);
            default -> {
                Optional<Result> intercepted = rules.intercept(descriptor, call, cancellation);
                yield intercepted.isPresent() ? intercepted.get() : run(descriptor, call, cancellation);
            }
        };
    }

    private Result stop(Descriptor descriptor, Call ibstop, Cancellation cancellation) {
        return transfers.onBoardOf(descriptor).isEmpty()
                ? descriptor.call(ibstop, cancellation)
                : transfers.on(descriptor).map(transfers::stop).orElseGet(() -> descriptor.withState(Result.success()));
    }

    private Result run(Descriptor descriptor, Call call, Cancellation cancellation) throws GpibException {
        return switch (call.function()) {
            case IBDEV -> descriptors.open(call.on(descriptor.name().number()), List.of(), cancellation);
            case IBBNA -> move(descriptor, call.name(), cancellation);
            case IBCMDA, IBRDA, IBWRTA -> transfers.start(descriptor, call);
            case IBRDF -> FileTransfers.read(descriptor, call.name(), cancellation);
            case IBWRTF -> FileTransfers.write(descriptor, call.name(), cancellation);
            case WAIT_SRQ -> waits.waitSrq(descriptor, cancellation);
            case IBLCK -> {
                Descriptor board = descriptors.board(descriptor.name());
                yield descriptor.withState(
                        call.argument(0) == 0
                                ? locks.unlock(board)
                                : locks.lock(board, Duration.ofMillis(call.argument(1)), cancellation));
            }
            case IBASK -> {
                Result result = descriptor.call(call, cancellation);
                // A back end knows its board by a number of its own.
                boolean asksBoard = !result.failed() && call.equals(Call.ibask(call.handle(), Option.BNA));
                yield asksBoard ? result.withValue(descriptor.name().number()) : result;
            }
            default -> descriptor.call(call, cancellation);
        };
    }

    private Result online(Descriptor descriptor, Call call, Cancellation cancellation) {
        interrupt(descriptor, cancellation);
        transfers.onBoardOf(descriptor).stream()
                .filter(transfer ->
                        transfer.isOn(descriptor) || (!descriptor.isDevice() && flavour == ApiFlavour.NI_488))
                .forEach(transfers::stop);
        if (!descriptor.isDevice() && !descriptor.isBoardIndex() && call.argument(0) == 0) {
            // The board stays as it is, because other handles may be using it.
            descriptors.remove(descriptor);
            return descriptor.withState(Result.success());
        }
        transfers.awaitIdle(descriptor, cancellation);
        Result result = descriptor.call(call, cancellation);
        if (!descriptor.isDevice()
                || call.argument(0) != 0
                || result.wasCancelled()
                || result.failedWith(ErrorCode.ELCK)) {
            return result;
        }
        // Any other failure means that the back end has lost the descriptor already.
        descriptors.remove(descriptor);
        return result.failedWith(ErrorCode.EHDL) ? Result.success() : result;
    }

    private Result move(Descriptor descriptor, String boardName, Cancellation cancellation) throws GpibException {
        Optional<InterfaceName> board = descriptors.boardNamed(boardName, flavour);
        if (board.isEmpty()) {
            return Result.failure(ErrorCode.EARG, "A board's name is GPIB0 to GPIB99, or its board-name setting.");
        }
        if (transfers.isInProgress(descriptors.board(board.get()))) {
            return AsyncTransfers.inProgress();
        }
        interrupt(descriptor, cancellation);
        return descriptors.move(descriptor, board.get(), cancellation);
    }

    /** Ends the wait and the notification on a handle with ERST. */
    private void interrupt(Descriptor descriptor, Cancellation cancellation) {
        waits.reset(descriptor.handle());
        notifications.end(descriptor.handle(), true, new Deadline(Timeout.NONE, cancellation));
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
