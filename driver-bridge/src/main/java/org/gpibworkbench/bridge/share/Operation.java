package org.gpibworkbench.bridge.share;

import java.time.Duration;
import java.util.Arrays;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;
import org.gpibworkbench.bridge.rpc.Vxi11;
import org.jspecify.annotations.Nullable;

/**
 * One call of a client's while it runs, with its two timeouts.
 *
 * <p>Cancelling a call in a native library restarts the library, which costs everyone their descriptors. So an
 * operation is first asked to stop, which it does between two driver calls, and is cancelled only if that takes too long.
 */
final class Operation {
    /** Clients give up a second after their own timeout. */
    private static final Duration OVERDUE = Duration.ofMillis(600);

    /** Longer than any slice of a read. */
    private static final Duration TO_STOP = Duration.ofMillis(1500);

    /** Clients send a timeout of 0 when theirs is nearly used up, and still expect what the instrument has ready. */
    private static final Duration IN_PLACE_OF_ZERO = Duration.ofMillis(300);

    private final Link link;
    private final Duration ioTimeout;
    private final Cancellation stop = new Cancellation();
    private final Cancellation force = new Cancellation();
    private final Deadline forLock;
    private @Nullable Deadline forIo;
    private volatile @Nullable Deadline overdue;
    private volatile @Nullable Deadline toStop;

    /** The timeouts are unsigned milliseconds. */
    Operation(Link link, int flags, int lockTimeout, int ioTimeout) {
        this.link = link;
        this.ioTimeout = ioTimeout == 0 ? IN_PLACE_OF_ZERO : millis(ioTimeout);
        forLock = new Deadline((flags & Vxi11.WAIT_LOCK_FLAG) == 0 ? Duration.ZERO : millis(lockTimeout), stop);
    }

    Link link() {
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

    /** The driver's timeout for the next part of the wait. It ends 300 ms after the deadline at the latest. */
    Timeout slice(boolean othersWait) {
        long left = deadline().remaining().toMillis();
        return left <= 100 ? Timeout.T100MS : left < 700 || othersWait ? Timeout.T300MS : Timeout.T1S;
    }

    /** For the driver. */
    Cancellation cancellation() {
        return force;
    }

    /** Any thread may call it. */
    void abort() {
        if (toStop == null) {
            toStop = Deadline.after(TO_STOP);
        }
        stop.cancel();
    }

    /** Another thread calls it every so often. */
    void cancelIfOverdue() {
        if (hasPassed(overdue) || hasPassed(toStop)) {
            force.cancel();
        }
    }

    /** Why it ends, now that its deadline is over. */
    Refusal expiry() {
        return new Refusal(stop.isCancelled() ? DeviceError.ABORTED : DeviceError.TIMEOUT);
    }

    /** Returns a result that is a success. VXI-11 has one error for all faults of the bus and the adapter. */
    Result check(Result result) throws Refusal {
        if (!result.failed()) {
            return result;
        } else if (result.status().has(StatusBit.TIMO)
                || (result.wasCancelled() && deadline().isOver())) {
            throw expiry();
        }
        throw new Refusal(
                switch (result.error().orElse(ErrorCode.EDVR)) {
                    case ECAP -> DeviceError.NOT_SUPPORTED;
                    case EARG -> DeviceError.PARAMETER;
                    case ELCK -> DeviceError.LOCKED;
                    default -> DeviceError.IO;
                });
    }

    private static boolean hasPassed(@Nullable Deadline deadline) {
        return deadline != null && deadline.isOver();
    }

    private static Duration millis(int unsigned) {
        return Duration.ofMillis(Integer.toUnsignedLong(unsigned));
    }
}
