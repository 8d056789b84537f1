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
 * One call of a client's while it runs, with its two timeouts.
 *
 * <p>An operation is first asked to stop, which it does between two driver calls. If that takes too long, it is overdue
 * and its client has to be answered. Cancelling a call in a native library restarts the library, which costs every
 * client its descriptors, so such a call is first given until its own timeout.
 */
final class GatewayOperation {
    /** Clients give up a second after their own timeout. */
    private static final Duration OVERDUE = Duration.ofMillis(600);
    /** Longer than a short slice of a read, so that only a long one is interrupted. */
    private static final Duration TO_STOP = Duration.ofMillis(1200);
    /** How much longer than its timeout a native library may take to return. */
    private static final Duration DRIVER_MARGIN = Duration.ofSeconds(1);
    /** The longest that a call in a native library may keep the bus after its client has been answered. */
    private static final Duration MAX_ABANDONED = Duration.ofSeconds(10);
    /** Clients send a timeout of 0 when theirs is nearly used up, and still expect what the instrument has ready. */
    private static final Duration IN_PLACE_OF_ZERO = Duration.ofMillis(300);

    private final GatewayLink link;
    private final Duration ioTimeout;
    private final Cancellation stop = new Cancellation();
    private final Cancellation answerDue = new Cancellation();
    private final Deadline forLock;
    private volatile @Nullable Deadline forIo;
    private volatile @Nullable Deadline overdue;
    private volatile @Nullable Deadline toStop;
    private @Nullable Deadline abandoned;
    private volatile DriverCall call = new DriverCall(Duration.ZERO);

    /** The timeouts are unsigned milliseconds. */
    GatewayOperation(GatewayLink link, int flags, int lockTimeout, int ioTimeout) {
        this.link = link;
        this.ioTimeout = ioTimeout == 0 ? IN_PLACE_OF_ZERO : millis(ioTimeout);
        forLock = new Deadline((flags & Vxi11.WAIT_LOCK_FLAG) == 0 ? Duration.ZERO : millis(lockTimeout), stop);
    }

    GatewayLink link() {
        return link;
    }

    Deadline lockDeadline() {
        return forLock;
    }

    /** Its clock starts when it is first asked for, which is once the wait for a lock is over. */
    Deadline deadline() {
        if (forIo == null) {
            forIo = new Deadline(ioTimeout, stop);
            overdue = Deadline.after(ioTimeout.plus(OVERDUE));
        }
        return forIo;
    }

    /** The shortest of the driver's timeouts that covers this one. */
    Timeout timeout() {
        return Arrays.stream(Timeout.values())
                .filter(timeout -> timeout.code() >= Timeout.T100MS.code())
                .filter(timeout -> timeout.duration().orElseThrow().compareTo(ioTimeout) >= 0)
                .findFirst()
                .orElse(Timeout.NONE);
    }

    /** Returns whether the driver's timeout that covers this one is more than {@code margin} longer. */
    boolean fallsShortOfTimeout(Duration margin) {
        return timeout()
                .duration()
                .filter(step -> step.minus(ioTimeout).compareTo(margin) > 0)
                .isPresent();
    }

    /** The driver's timeout for the next part of the wait. It ends 300 ms after the deadline at the latest. */
    Timeout slice(boolean othersWait) {
        long left = deadline().remaining().toMillis();
        return left <= 100 ? Timeout.T100MS : left < 700 || othersWait ? Timeout.T300MS : Timeout.T1S;
    }

    /** Notes that its turn on the bus has come. Each step has a cancellation of its own. */
    void beginStep() {
        // Calls on the interface run under the board's timeout, which the gateway does not change.
        call = new DriverCall(
                link.device().isInterface()
                        ? MAX_ABANDONED
                        : timeout().duration().orElse(MAX_ABANDONED));
    }

    /**
     * Marks this step as a slice of a read, which may be interrupted for another client because it can be taken up
     * again. If the slice's timeout runs past the deadline, {@code endsAtDeadline} has it cancelled there.
     */
    void allowInterruption(boolean endsAtDeadline) {
        call.interruptible = Deadline.after(TO_STOP);
        call.endsAtDeadline = endsAtDeadline;
    }

    /** Returns the cancellation for the driver calls of the current step. */
    Cancellation cancellation() {
        return call.cancellation;
    }

    /** Returns what is cancelled once the client has to be answered, whether or not the driver has returned. */
    Cancellation answerDue() {
        return answerDue;
    }

    /** Any thread may call it. */
    void abort() {
        if (toStop == null) {
            toStop = Deadline.after(TO_STOP);
        }
        stop.cancel();
    }

    /** Ends whatever has taken too long. One other thread calls it every so often. */
    void checkDeadlines(boolean cancellingRestartsDriver, boolean othersWait) {
        DriverCall running = call;
        if (abandoned == null && (hasPassed(overdue) || hasPassed(toStop))) {
            abandoned = Deadline.after(MAX_ABANDONED);
        }
        boolean cancels = cancellingRestartsDriver
                ? abandoned != null && (running.due.isOver() || abandoned.isOver())
                : abandoned != null
                        || (running.endsAtDeadline && hasPassed(forIo))
                        || (othersWait && hasPassed(running.interruptible));
        if (abandoned != null) {
            answerDue.cancel();
        }
        if (cancels) {
            running.cancellation.cancel();
        }
    }

    /** Why it ends, now that its deadline is over. */
    Vxi11Exception expiry() {
        return new Vxi11Exception(stop.isCancelled() ? Vxi11Error.ABORTED : Vxi11Error.TIMEOUT);
    }

    /** Returns a result that is a success. VXI-11 has one error for all faults of the bus and the adapter. */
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
