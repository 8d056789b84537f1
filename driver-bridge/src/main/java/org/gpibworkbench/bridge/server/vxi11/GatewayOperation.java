package org.gpibworkbench.bridge.server.vxi11;

import java.time.Duration;
import java.util.Arrays;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * One running call from a client, with its lock timeout and its I/O timeout.
 *
 * <p>An operation is first asked to stop, which it does between two driver calls. If that takes too long, it is overdue
 * and its client has to be answered anyway. Cancelling a call in a native library restarts the library and closes every
 * client's descriptors, so such a call is first allowed to reach its own timeout.
 */
final class GatewayOperation {
    /** How long after its timeout a call is overdue. Clients give up one second after their own timeout. */
    private static final Duration OVERDUE_MARGIN = Duration.ofMillis(600);
    /** How long a driver call may run before it is interrupted. Short read slices finish within this time. */
    private static final Duration STOP_GRACE_PERIOD = Duration.ofMillis(1200);
    /** How much longer than its timeout a native library may take to return. */
    private static final Duration DRIVER_MARGIN = Duration.ofSeconds(1);
    /** The longest that a call in a native library may keep the bus after its client has been answered. */
    private static final Duration MAX_ABANDONED = Duration.ofSeconds(10);
    /**
     * Replaces a timeout of 0. Clients send 0 when their own timeout has nearly expired, and still expect any data that
     * the instrument has ready.
     */
    private static final Duration ZERO_TIMEOUT_SUBSTITUTE = Duration.ofMillis(300);

    private final GatewayLink link;
    private final Duration ioTimeout;
    private final Cancellation stop = new Cancellation();
    private final Cancellation answerDue = new Cancellation();
    private final Deadline lockDeadline;
    private volatile @Nullable Deadline ioDeadline;
    private volatile @Nullable Deadline overdue;
    private volatile @Nullable Deadline stopDeadline;
    private @Nullable Deadline abandoned;
    private volatile DriverCall call = new DriverCall(Duration.ZERO);

    /** Creates an operation. Both timeouts are unsigned numbers of milliseconds. */
    GatewayOperation(GatewayLink link, int flags, int lockTimeout, int ioTimeout) {
        this.link = link;
        this.ioTimeout = ioTimeout == 0 ? ZERO_TIMEOUT_SUBSTITUTE : millis(ioTimeout);
        lockDeadline = new Deadline((flags & Vxi11.WAIT_LOCK_FLAG) == 0 ? Duration.ZERO : millis(lockTimeout), stop);
    }

    GatewayLink link() {
        return link;
    }

    Deadline lockDeadline() {
        return lockDeadline;
    }

    /** Returns the I/O deadline. It starts at the first call of this method, after the wait for a lock has ended. */
    Deadline deadline() {
        if (ioDeadline == null) {
            ioDeadline = new Deadline(ioTimeout, stop);
            overdue = Deadline.after(ioTimeout.plus(OVERDUE_MARGIN));
        }
        return ioDeadline;
    }

    /** Returns the shortest NI-488.2 timeout that is at least as long as the I/O timeout. */
    Timeout timeout() {
        return Arrays.stream(Timeout.values())
                .filter(timeout -> timeout.code() >= Timeout.T100MS.code())
                .filter(timeout -> timeout.duration().orElseThrow().compareTo(ioTimeout) >= 0)
                .findFirst()
                .orElse(Timeout.NONE);
    }

    /** Returns whether {@link #timeout} exceeds the I/O timeout by more than {@code margin}. */
    boolean fallsShortOfTimeout(Duration margin) {
        return timeout()
                .duration()
                .filter(step -> step.minus(ioTimeout).compareTo(margin) > 0)
                .isPresent();
    }

    /** Returns the driver timeout for the next slice of a wait, which ends at most 300 ms after the deadline. */
    Timeout slice(boolean othersWaiting) {
        long left = deadline().remaining().toMillis();
        return left <= 100 ? Timeout.T100MS : left < 700 || othersWaiting ? Timeout.T300MS : Timeout.T1S;
    }

    /** Records that the operation has acquired the bus for a step. Each step has its own cancellation. */
    void beginStep() {
        // Calls on the interface run under the board's timeout, which the gateway does not change.
        call = new DriverCall(
                link.device().isInterface()
                        ? MAX_ABANDONED
                        : timeout().duration().orElse(MAX_ABANDONED));
    }

    /**
     * Marks this step as a read slice, which may be interrupted for another client because the read can be resumed. If
     * the slice's timeout runs past the deadline, {@code endsAtDeadline} has it cancelled at the deadline.
     */
    void allowInterruption(boolean endsAtDeadline) {
        call.interruptible = Deadline.after(STOP_GRACE_PERIOD);
        call.endsAtDeadline = endsAtDeadline;
    }

    /** Returns the cancellation for the driver calls of the current step. */
    Cancellation cancellation() {
        return call.cancellation;
    }

    /**
     * Returns a cancellation that is triggered when the client must be answered, even if the driver has not returned.
     */
    Cancellation answerDue() {
        return answerDue;
    }

    /** Asks the operation to stop. Any thread may call this method. */
    void abort() {
        if (stopDeadline == null) {
            stopDeadline = Deadline.after(STOP_GRACE_PERIOD);
        }
        stop.cancel();
    }

    /** Answers the client or cancels the driver call if either is overdue. One other thread calls this periodically. */
    void checkDeadlines(boolean cancellingRestartsDriver, boolean othersWaiting) {
        DriverCall running = call;
        if (abandoned == null && (hasPassed(overdue) || hasPassed(stopDeadline))) {
            abandoned = Deadline.after(MAX_ABANDONED);
        }
        boolean cancels = cancellingRestartsDriver
                ? abandoned != null && (running.due.isOver() || abandoned.isOver())
                : abandoned != null
                        || (running.endsAtDeadline && hasPassed(ioDeadline))
                        || (othersWaiting && hasPassed(running.interruptible));
        if (abandoned != null) {
            answerDue.cancel();
        }
        if (cancels) {
            running.cancellation.cancel();
        }
    }

    /** Returns the error for an operation whose deadline has passed: either an abort or a timeout. */
    Vxi11Exception expiry() {
        return new Vxi11Exception(stop.isCancelled() ? Vxi11Error.ABORTED : Vxi11Error.TIMEOUT);
    }

    /**
     * Returns a successful result, or throws the matching error. VXI-11 has one error for all bus and adapter faults.
     */
    Result check(Result result) throws Vxi11Exception {
        if (!result.failed()) {
            return result;
        } else if (result.status().has(StatusBit.TIMO)
                || (result.wasCancelled() && deadline().isOver())) {
            throw expiry();
        }
        throw new Vxi11Exception(
                switch (result.error().orElse(ErrorCode.EDVR)) {
                    case ECAP -> Vxi11Error.NOT_SUPPORTED;
                    case EARG -> Vxi11Error.PARAMETER;
                    case ELCK -> Vxi11Error.LOCKED;
                    default -> Vxi11Error.IO;
                });
    }

    private static boolean hasPassed(@Nullable Deadline deadline) {
        return deadline != null && deadline.isOver();
    }

    private static Duration millis(int unsigned) {
        return Duration.ofMillis(Integer.toUnsignedLong(unsigned));
    }

    /** The driver's work in one step. */
    private static final class DriverCall {
        final Cancellation cancellation = new Cancellation();
        /** When the driver should have returned by itself. */
        final Deadline due;

        volatile @Nullable Deadline interruptible;
        volatile boolean endsAtDeadline;

        DriverCall(Duration timeout) {
            due = Deadline.after(timeout.plus(DRIVER_MARGIN));
        }
    }
}
