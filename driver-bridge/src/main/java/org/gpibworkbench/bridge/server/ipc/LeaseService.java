package org.gpibworkbench.bridge.server.ipc;

import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.ipc.LeaseEnd;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Leases a workbench's buses to one client in another process. */
final class LeaseService implements IpcHost.LeaseHandler {
    private final Workbench workbench;
    private final Set<Problem> unsentWarnings = new LinkedHashSet<>();
    private @Nullable LeaseRequest lastAccepted;
    private @Nullable Bus bus;
    private @Nullable LeasedBoard leasedBoard;
    private long lastChangeCount;

    LeaseService(Workbench workbench) {
        this.workbench = workbench;
    }

    /**
     * Reading the configuration costs more than most jobs do, so it is read again only if the request or the bus
     * changes.
     */
    @Override
    public boolean serves(LeaseRequest request) {
        if (lastAccepted != null && bus != null && !bus.isClosed() && isSameInterface(request, lastAccepted)) {
            return true;
        }
        try {
            InterfaceConfig config = workbench.find(request.bus());
            if (!config.connection().toString().equals(request.connection())) {
                return false;
            }
            bus = workbench.bus(config);
            lastAccepted = request;
            return true;
        } catch (GpibException unknownHere) {
            return false;
        }
    }

    @Override
    public boolean lease(
            LeaseRequest request, Cancellation cancellation, BiFunction<Lease, IpcHost.Calls, LeaseEnd> job)
            throws GpibException {
        Bus leasedBus = Objects.requireNonNull(bus);
        Optional<Deadline> deadline = request.queueTimeout().map(time -> new Deadline(time, cancellation));
        var options =
                new JobOptions(JobOptions.Kind.CLIENT, request.process(), request.timeout(), deadline, cancellation);
        try (Cancellation.Registration unused = workbench.warnings().copyTo(unsentWarnings::add)) {
            return leasedBus
                    .jobs()
                    .run(options, board -> serve(leasedBus, board, request, job))
                    .isPresent();
        } catch (GpibException e) {
            // Closing the bus cancels the jobs that wait for it, although their clients did not ask for that.
            throw leasedBus.isClosed() ? GpibException.failure(Problems.disconnected(request.bus())) : e;
        }
    }

    @Override
    public List<Problem> takeWarnings() {
        List<Problem> warnings = List.copyOf(unsentWarnings);
        unsentWarnings.clear();
        return warnings;
    }

    @Override
    public void close() {
        if (leasedBoard != null) {
            leasedBoard.release();
        }
    }

    private Lease serve(
            Bus leasedBus, Board board, LeaseRequest request, BiFunction<Lease, IpcHost.Calls, LeaseEnd> job) {
        boolean fresh = leasedBoard == null || !leasedBoard.isOf(leasedBus, board);
        LeasedBoard leased =
                fresh ? replaceLeasedBoard(leasedBus, board, request) : Objects.requireNonNull(leasedBoard);
        if (fresh) {
            // The client would have had these warnings if it had connected to the adapter itself.
            unsentWarnings.addAll(leasedBus.connectionWarnings());
        }
        // The client reports refused settings itself, from the lease.
        leasedBus.refusal().ifPresent(unsentWarnings::remove);
        // This job has counted as one change itself.
        boolean changed = leasedBus.jobs().changeCount() != lastChangeCount + 1;
        lastChangeCount = leasedBus.jobs().changeCount();
        List<ServiceRequest> requests = leasedBus.serviceRequests().takeAll();
        var lease = new Lease(
                board.index(),
                board.driverName(),
                fresh,
                changed,
                leased.takeCacheClosed(),
                leasedBus.lacking(),
                leasedBus.refused(),
                requests);
        try {
            LeaseEnd end = job.apply(lease, request.queueTimeout().isPresent() ? leased::poll : leased::call);
            requests = end.serviceRequests();
            leased.keepUntilOthersNeedBus(end.cached());
        } catch (UncheckedIOException clientGone) {
            leasedBus.recoverFromListening(board);
            throw clientGone;
        } finally {
            leasedBus.serviceRequests().addAll(requests);
        }
        return lease;
    }

    private LeasedBoard replaceLeasedBoard(Bus leasedBus, Board board, LeaseRequest request) {
        if (leasedBoard != null) {
            leasedBoard.forget();
        }
        leasedBoard = new LeasedBoard(leasedBus, board, workbench.tracer(), request.caller());
        return leasedBoard;
    }

    private static boolean isSameInterface(LeaseRequest one, LeaseRequest other) {
        return one.bus().equals(other.bus())
                && one.settingsHash() == other.settingsHash()
                && one.connection().equals(other.connection());
    }
}
