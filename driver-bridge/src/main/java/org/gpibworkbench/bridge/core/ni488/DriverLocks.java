package org.gpibworkbench.bridge.core.ni488;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.lock.InterfaceLock;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/** Runs {@code iblck}, and remembers what one driver has locked. */
final class DriverLocks {
    private final ConfigFile file;
    private final Caller owner;
    /** The board's descriptor, once for each lock that has not been released. */
    private final Queue<Descriptor> held = new ConcurrentLinkedQueue<>();

    DriverLocks(ConfigFile file, Caller owner) {
        this.owner = owner;
        this.file = file;
    }

    Result lock(Descriptor board, Duration timeout, Cancellation cancellation) {
        var backoff = new PollingBackoff(new Deadline(timeout, cancellation));
        Result result;
        do {
            result = tryLock(board, cancellation);
        } while (result.failedWith(ErrorCode.ELCK) && backoff.again());
        return result.failed() && cancellation.isCancelled() ? Result.cancelled() : result;
    }

    Result unlock(Descriptor board) {
        Optional<Descriptor> locked = held.stream()
                .filter(descriptor -> descriptor.name().equals(board.name()))
                .findFirst();
        if (locked.isEmpty() || !held.remove(locked.get())) {
            return Result.failure(ErrorCode.ELCK, "This driver has not locked " + board.name() + ".");
        }
        // The result is ignored. If the call fails, the library's lock has already ended with its process.
        locked.get().call(Call.iblck(0, false, 0), new Cancellation());
        InterfaceLock.of(file, board.name()).release();
        return Result.success();
    }

    void unlockAll() {
        List.copyOf(held).forEach(this::unlock);
    }

    /**
     * Takes the interface lock, and also the native library's own lock if it has one, to exclude programs that use the
     * library directly.
     */
    private Result tryLock(Descriptor board, Cancellation cancellation) {
        InterfaceLock lock = InterfaceLock.of(file, board.name());
        try {
            lock.acquire(owner, cancellation);
        } catch (GpibException e) {
            return Descriptor.failure(e, cancellation);
        }
        Result result = board.call(Call.iblck(0, true, 0), cancellation);
        if (result.failed() && !result.failedWith(ErrorCode.ECAP)) {
            lock.release();
            return result;
        }
        held.add(board);
        return Result.success();
    }
}
