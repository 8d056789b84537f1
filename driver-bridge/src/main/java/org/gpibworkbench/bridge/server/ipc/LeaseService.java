package org.gpibworkbench.bridge.server.ipc;

import java.util.Objects;
import java.util.function.BiConsumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.core.ipc.WindowBackend;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Lends turns to another process's {@link WindowBackend}. */
final class LeaseService implements IpcHost.Lender {
    private final Workbench workbench;
    private @Nullable LeaseRequest agreed;
    private @Nullable Bus bus;
    private @Nullable LeasedBoard lent;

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
    public boolean lend(LeaseRequest claim, Cancellation cancellation, BiConsumer<Lease, IpcHost.Calls> job)
            throws GpibException {
        Bus lender = Objects.requireNonNull(bus);
        var turn = claim.patience().map(time -> new Deadline(time, cancellation));
        return lender.untracedJob(claim.process(), claim.timeout(), turn, cancellation, board -> {
                    boolean fresh = lent == null || !lent.isOf(lender, board);
                    LeasedBoard now = fresh ? replaceLent(lender, board, claim) : Objects.requireNonNull(lent);
                    job.accept(
                            new Lease(board.index(), board.driverName(), fresh, lender.lacking(), lender.refused()),
                            turn.isPresent() ? now::look : now::call);
                    return true;
                })
                .isPresent();
    }

    @Override
    public void close() {
        if (lent != null) {
            lent.release();
        }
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
