package org.gpibworkbench.bridge.server.ipc;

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

/** Lends turns to another process's bus. */
final class LeaseService implements IpcHost.Lender {
    private final Workbench workbench;
    private final Set<Problem> unsentWarnings = new LinkedHashSet<>();
    private @Nullable LeaseRequest agreed;
    private @Nullable Bus bus;
    private @Nullable LeasedBoard lent;
    private long lastChangeCount;

    LeaseService(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Reading the configuration costs more than most jobs do, so it is read again only when there is cause. */
    @Override
    public boolean has(LeaseRequest claim) {
        if (agreed != null && bus != null && !bus.isClosed() && isSameInterface(claim, agreed)) {
            return true;
        }
        try {
            InterfaceConfig config = workbench.find(claim.bus());
            if (!config.connection().toString().equals(claim.connection())) {
                return false;
            }
            bus = workbench.bus(config);
            agreed = claim;
            return true;
        } catch (GpibException unknownHere) {
            return false;
        }
    }

    @Override
    public boolean lend(LeaseRequest claim, Cancellation cancellation, BiFunction<Lease, IpcHost.Calls, LeaseEnd> job)
            throws GpibException {
        Bus lender = Objects.requireNonNull(bus);
        Optional<Deadline> deadline = claim.queueTimeout().map(time -> new Deadline(time, cancellation));
        var options = new JobOptions(JobOptions.Kind.CLIENT, claim.process(), claim.timeout(), deadline, cancellation);
        try (Cancellation.Registration unused = workbench.warnings().copyTo(unsentWarnings::add)) {
            return lender.jobs()
                    .run(options, board -> serve(lender, board, claim, job))
                    .isPresent();
        } catch (GpibException e) {
            // Closing the bus cancels the jobs that wait for it, although their clients did not ask for that.
            throw lender.isClosed() ? GpibException.failure(Problems.disconnected(claim.bus())) : e;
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
        if (lent != null) {
            lent.release();
        }
    }

    private Lease serve(Bus lender, Board board, LeaseRequest claim, BiFunction<Lease, IpcHost.Calls, LeaseEnd> job) {
        boolean fresh = lent == null || !lent.isOf(lender, board);
        LeasedBoard leased = fresh ? replaceLent(lender, board, claim) : Objects.requireNonNull(lent);
        if (fresh) {
            // The client would have had these warnings if it had connected to the adapter itself.
            unsentWarnings.addAll(lender.connectionWarnings());
        }
        // The client reports refused settings itself, from the lease.
        lender.refusal().ifPresent(unsentWarnings::remove);
        // This job has counted as one change itself.
        boolean changed = lender.jobs().changeCount() != lastChangeCount + 1;
        lastChangeCount = lender.jobs().changeCount();
        List<ServiceRequest> requests = lender.caught().takeAll();
        var lease = new Lease(
                board.index(),
                board.driverName(),
                fresh,
                changed,
                leased.takeCacheClosed(),
                lender.lacking(),
                lender.refused(),
                requests);
        try {
            LeaseEnd end = job.apply(lease, claim.queueTimeout().isPresent() ? leased::poll : leased::call);
            requests = end.serviceRequests();
            leased.keepUntilOthersNeedBus(end.cached());
        } finally {
            lender.caught().addAll(requests);
        }
        return lease;
    }

    private LeasedBoard replaceLent(Bus lender, Board board, LeaseRequest claim) {
        if (lent != null) {
            lent.forget();
        }
        lent = new LeasedBoard(lender, board, workbench.tracer(), claim.caller());
        return lent;
    }

    private static boolean isSameInterface(LeaseRequest one, LeaseRequest other) {
        return one.bus().equals(other.bus())
                && one.edition() == other.edition()
                && one.connection().equals(other.connection());
    }
}
