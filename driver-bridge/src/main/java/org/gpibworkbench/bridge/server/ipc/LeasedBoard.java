package org.gpibworkbench.bridge.server.ipc;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.ipc.CachedDescriptor;
import org.gpibworkbench.bridge.core.trace.RepeatFilter;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * One client's use of one opening of a back end, over many leases. It traces the client's calls, and records the
 * descriptors, locks and transfers that they leave behind.
 */
final class LeasedBoard {
    private final Bus bus;
    private final Board board;
    private final Tracer tracer;
    private final Caller client;
    private final Driver traced;
    private final Set<Integer> descriptors = new HashSet<>();
    private final RepeatFilter repeats = new RepeatFilter();
    private List<CachedDescriptor> cached = List.of();
    private boolean cacheClosed;
    private int locks;
    private boolean startedTransfer;

    LeasedBoard(Bus bus, Board board, Tracer tracer, Caller client) {
        this.bus = bus;
        this.board = board;
        this.tracer = tracer;
        this.client = client;
        this.traced = tracer.watchBoard(new Recorded(), board.index(), board.name());
    }

    boolean isOf(Bus other, Board now) {
        return bus.equals(other) && board.opening() == now.opening();
    }

    /** Runs and traces a call. It is for use within a lease. */
    Result call(Call call, Cancellation cancellation) {
        repeats.reset();
        return traced.call(call, cancellation);
    }

    /** Runs a call for a client that is waiting. It polls fifty times a second, so only changes are traced. */
    Result poll(Call call, Cancellation cancellation) {
        return tracer.withoutRepeats(repeats, () -> traced.call(call, cancellation));
    }

    /** Leaves the client's cached descriptors open only if the next job on the bus is this client's again. */
    void keepUntilOthersNeedBus(List<CachedDescriptor> kept) {
        cached = kept;
        // One thread runs all of a client's leases.
        Thread clientThread = Thread.currentThread();
        bus.jobs().beforeNextJob(now -> {
            if (!Thread.currentThread().equals(clientThread) && isOf(bus, now)) {
                cacheClosed = tracer.as(client, this::closeCached);
            }
        });
    }

    /** Returns whether the client's cached descriptors have been closed since its last lease, as a new one begins. */
    boolean takeCacheClosed() {
        boolean wasClosed = cacheClosed;
        cacheClosed = false;
        cached = List.of();
        return wasClosed;
    }

    /** Undoes what the client has left open, as soon as the bus is free. */
    void release() {
        if (startedTransfer || locks > 0 || !descriptors.isEmpty()) {
            var unused = bus.jobs()
                    .cleanUp(now -> tracer.as(client, () -> cleanUp(now)))
                    .thenRun(this::forget);
        } else {
            forget();
        }
    }

    /** Stops tracing, without any cleanup. It is for an opening that has ended or has nothing left to undo. */
    void forget() {
        traced.close();
    }

    private boolean cleanUp(Board now) {
        if (!isOf(bus, now)) {
            return false;
        }
        var never = new Cancellation();
        if (startedTransfer) {
            run(Call.ibstop(board.index()), never);
        }
        closeCached();
        List.copyOf(descriptors).forEach(descriptor -> call(Call.ibonl(descriptor, false), never));
        for (int left = locks; left > 0; left--) {
            call(Call.iblck(board.index(), false, 0), never);
        }
        return true;
    }

    /** Closes the cached descriptors without losing their service requests, and returns whether there were any. */
    private boolean closeCached() {
        List<CachedDescriptor> closing = cached;
        cached = List.of();
        Board tracedBoard = board.through(traced).uncancellable();
        for (CachedDescriptor descriptor : closing) {
            var resource = new Resource(board.name(), descriptor.address());
            try (var device = new Board.Device(tracedBoard, descriptor.handle(), resource)) {
                bus.serviceRequests()
                        .collect(
                                device,
                                tracedBoard
                                        .call(Call.ibwait(device.handle(), 0))
                                        .status());
            }
        }
        return !closing.isEmpty();
    }

    private Result run(Call call, Cancellation cancellation) {
        Result result = board.driver().call(call, cancellation);
        if (!result.failed()) {
            note(call, result);
        }
        return result;
    }

    private void note(Call call, Result result) {
        boolean onBoard = call.handle() == board.index();
        startedTransfer |= onBoard && call.function().isAsynchronous();
        if (call.function().opens()) {
            descriptors.add(result.value());
        } else if (call.function() == Function.IBLCK) {
            locks += call.argument(0) == 0 ? -1 : 1;
        } else if (call.function() == Function.IBONL && onBoard) {
            bus.boardWasReset();
        } else if (call.function() == Function.IBONL && call.argument(0) == 0) {
            descriptors.remove(call.handle());
        }
    }

    /** The driver that the tracer wraps. Closing it does nothing, because the back end belongs to the bus. */
    private final class Recorded implements Driver {
        @Override
        public Result call(Call call, Cancellation cancellation) {
            return run(call, cancellation);
        }

        @Override
        public void close() {}
    }
}
