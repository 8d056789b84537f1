package org.gpibworkbench.bridge.core.ni488;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.message.DeviceClears;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One of the {@link Ni488Driver}'s handles. It routes calls to a board or a device on one bus. */
final class Descriptor {
    private static final Status OUTCOME_BITS =
            Status.of(StatusBit.ERR, StatusBit.TIMO, StatusBit.END, StatusBit.CMPL, StatusBit.DTAS, StatusBit.DCAS);

    private final ApiRules rules;
    private final long process;
    private final int handle;
    private final InterfaceName name;
    private final Bus bus;
    private final Optional<Device> device;
    private final Timeout openingTimeout;
    private final BoardHandleSettings boardSettings = new BoardHandleSettings();

    // These two are cached, because a wait needs them even while a transfer holds the bus lock.
    private volatile Timeout timeout;
    private volatile Status state = Status.of();

    /** The changes to the timeout, EOS and EOT that the back end has not been given yet. */
    private final Map<Function, Call> deferred = new ConcurrentHashMap<>();

    Descriptor(
            ApiRules rules,
            long process,
            int handle,
            InterfaceName name,
            Bus bus,
            Optional<Device> device,
            Timeout timeout) {
        this.rules = rules;
        this.process = process;
        this.handle = handle;
        this.name = name;
        this.bus = bus;
        this.device = device;
        this.openingTimeout = timeout;
        this.timeout = timeout;
    }

    int handle() {
        return handle;
    }

    InterfaceName name() {
        return name;
    }

    Bus bus() {
        return bus;
    }

    Optional<Device> device() {
        return device;
    }

    boolean isDevice() {
        return device.isPresent();
    }

    /** Returns whether this is a board's index, which unlike a descriptor cannot be closed. */
    boolean isBoardIndex() {
        return handle == name.number();
    }

    /**
     * Adds the state bits of the last status word, such as CIC or RQS, to the result of a call that did not reach the
     * back end.
     */
    Result withState(Result result) {
        return result.withStatus(result.status().plus(state));
    }

    /**
     * Returns the handle's timeout. It is read from the back end if the bus is free, and otherwise the cached value is
     * used.
     */
    Timeout timeout(Cancellation cancellation) {
        if (hasDeferredSettings()) {
            return timeout;
        }
        callIfFree(Call.ibask(handle, Option.TMO), new Deadline(Duration.ZERO, cancellation))
                .filter(asked -> !asked.failed())
                .flatMap(asked -> Timeout.ofCode(asked.value()))
                .ifPresent(asked -> timeout = asked);
        return timeout;
    }

    /** Accepts a checked {@code ibtmo}, {@code ibeos} or {@code ibeot} now, and applies it before the next job. */
    void defer(Call setting) {
        deferred.put(setting.function(), setting);
        if (setting.function() == Function.IBTMO) {
            timeout = Timeout.ofCode(setting.argument(0)).orElseThrow();
        }
    }

    boolean hasDeferredSettings() {
        return !deferred.isEmpty();
    }

    /** Runs a call as a job of its own. The call's handle is ignored. */
    Result call(Call call, Cancellation cancellation) {
        return job(cancellation, locked -> locked.call(call, cancellation));
    }

    /** Runs a call as a job of its own, or returns empty if the bus is still busy at the deadline. */
    Optional<Result> callIfFree(Call call, Deadline deadline) {
        try {
            Cancellation cancellation = deadline.cancellation();
            return runJob(
                    bus,
                    process,
                    Optional.of(deadline),
                    cancellation,
                    board -> run(board, List.of(), locked -> locked.call(call, cancellation)));
        } catch (GpibException e) {
            return Optional.of(failure(e, deadline.cancellation()));
        }
    }

    /** Runs several calls as one job, which holds the bus lock throughout. */
    Result job(Cancellation cancellation, Job job) {
        return prepareJob(cancellation, job).get();
    }

    /** Returns a job for another thread to run. Settings that are deferred after this call do not affect that job. */
    Supplier<Result> prepareJob(Cancellation cancellation, Job job) {
        List<Call> settings = List.copyOf(deferred.values());
        return () -> {
            try {
                return runJob(bus, process, Optional.empty(), cancellation, board -> run(board, settings, job))
                        .orElseThrow();
            } catch (GpibException e) {
                return failure(e, cancellation);
            }
        };
    }

    /** Closes a device that its owner has left open, even if another process has since locked the interface. */
    void abandon() {
        bus.jobs().cleanUp(board -> send(board, Call.ibonl(0, false), board.cancellation()));
    }

    /** Runs a job for a process. The result is empty if there is a deadline, and the bus is still busy by then. */
    static Optional<Result> runJob(
            Bus bus, long process, Optional<Deadline> deadline, Cancellation cancellation, Board.CallJob job)
            throws GpibException {
        return bus.jobs()
                .run(new JobOptions(JobOptions.Kind.CLIENT, process, bus.timeout(), deadline, cancellation), job);
    }

    /** Turns the failure to run a job into the result of a call. */
    static Result failure(GpibException failure, Cancellation cancellation) {
        Problem problem = failure.problem();
        if (cancellation.isCancelled() || Thread.currentThread().isInterrupted()) {
            return Result.cancelled();
        }
        return Result.failure(
                problem.code().orElse(ErrorCode.EDVR),
                problem.what() + " " + problem.advice().replace('\n', ' '));
    }

    private Result run(Board board, List<Call> settings, Job job) {
        try {
            for (Call setting : settings) {
                Result applied = forward(board, setting, board.cancellation());
                if (applied.failed()) {
                    return applied;
                }
                deferred.remove(setting.function(), setting);
            }
            return job.run((call, token) -> send(board, call, token));
        } finally {
            boardSettings.restore(board);
        }
    }

    private Result forward(Board board, Call call, Cancellation cancellation) {
        if (device.isPresent() && device.get().opening() != board.opening()) {
            return Result.failure(ErrorCode.EHDL, name + " has reconnected since this device was opened.");
        }
        if (device.isEmpty() && rules.separatesBoardHandles()) {
            Result applied = boardSettings.apply(board, call);
            if (applied.failed()) {
                return applied;
            }
        }
        int own = device.map(Device::descriptor).orElse(board.index());
        return rules.send(bus, board, call.on(own), cancellation);
    }

    private Result send(Board board, Call call, Cancellation cancellation) {
        Result result = forward(board, call, cancellation);
        if (!result.failed()) {
            state = new Status(result.status().word() & ~OUTCOME_BITS.word());
            trackSettings(board, call.longhand());
            DeviceClears.note(
                    board, call.on(device.map(Device::descriptor).orElse(board.index())), bus.pendingReplies());
        }
        return result;
    }

    private void trackSettings(Board board, Call call) {
        if (call.function() == Function.IBCONFIG && call.argument(0) == Option.TMO.number()) {
            timeout = Timeout.ofCode(call.argument(1)).orElseThrow();
        } else if (call.function() == Function.IBONL) {
            timeout = openingTimeout;
            if (device.isEmpty()) {
                boardSettings.reset();
                bus.boardWasReset();
            } else if (call.argument(0) != 0) {
                device.get().configure(board);
            }
        }
    }

    /** Work that runs while the bus lock is held. */
    interface Job {
        Result run(LockedHandle locked);
    }

    /** Runs calls on this handle. It is valid only while the job holds the bus lock. */
    interface LockedHandle {
        Result call(Call call, Cancellation cancellation);
    }

    /**
     * A device as its back end knows it.
     *
     * @param opening the {@link Board#opening} for which the descriptor is valid
     * @param ibdev the call that opened it
     * @param extras the calls that give it the template's settings that {@code ibdev} does not take
     */
    record Device(int descriptor, int opening, Call ibdev, List<Call> extras) {
        void configure(Board board) {
            extras.forEach(extra -> board.call(extra.on(descriptor)));
        }
    }
}
