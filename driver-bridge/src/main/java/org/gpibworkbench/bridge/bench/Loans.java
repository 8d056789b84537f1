package org.gpibworkbench.bridge.bench;

import java.util.Objects;
import java.util.function.BiConsumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.relay.Claim;
import org.gpibworkbench.bridge.relay.Grant;
import org.gpibworkbench.bridge.relay.Host;
import org.jspecify.annotations.Nullable;

/** Lends turns to another process's {@link WindowBackend}. */
final class Loans implements Host.Lender {
    private final Workbench workbench;
    private @Nullable Claim agreed;
    private @Nullable Bus bus;
    private @Nullable LentBoard lent;

    Loans(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Reading the configuration costs more than most jobs do, so it is read again only when there is cause. */
    @Override
    public boolean has(Claim claim) {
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
    public boolean lend(Claim claim, Cancellation cancellation, BiConsumer<Grant, Host.Calls> job)
            throws GpibException {
        Bus lender = Objects.requireNonNull(bus);
        var turn = claim.patience().map(time -> new Deadline(time, cancellation));
        return lender.untracedJob(claim.process(), claim.timeout(), turn, cancellation, board -> {
                    boolean fresh = lent == null || !lent.isOf(lender, board);
                    LentBoard now = fresh ? replaceLent(lender, board, claim) : Objects.requireNonNull(lent);
                    job.accept(
                            new Grant(board.index(), board.driverName(), fresh, lender.lacking(), lender.refused()),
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

    private LentBoard replaceLent(Bus lender, Board board, Claim claim) {
        if (lent != null) {
            lent.forget();
        }
        lent = new LentBoard(lender, board, workbench.tracer(), claim.caller());
        return lent;
    }

    private static boolean isSameInterface(Claim one, Claim other) {
        return one.bus().equals(other.bus())
                && one.edition() == other.edition()
                && one.connection().equals(other.connection());
    }
}
