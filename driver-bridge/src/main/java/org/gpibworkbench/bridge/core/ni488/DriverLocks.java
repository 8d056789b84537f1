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
    /** A board's line for each acquisition that has not been undone. */
    private final Queue<Descriptor> held = new ConcurrentLinkedQueue<>();

    DriverLocks(ConfigFile file, Caller owner) {
        this.owner = owner;
        this.file = file;
    }

    Result lock(Descriptor board, Duration patience, Cancellation cancellation) {
        var pace = new PollingBackoff(new Deadline(patience, cancellation));
        Result result;
        do {
            result = tryLock(board, cancellation);
        } while (result.failedWith(ErrorCode.ELCK) && pace.again());
        return result.failed() && cancellation.isCancelled() ? Result.cancelled() : result;
    }

    Result unlock(Descriptor board) {
        Optional<Descriptor> locked =
                held.stream().filter(line -> line.name().equals(board.name())).findFirst();
        if (locked.isEmpty() || !held.remove(locked.get())) {
            return Result.failure(ErrorCode.ELCK, "This driver has not locked " + board.name() + ".");
        }
        // Whatever a library answers, its lock is gone: at worst it went with the library's process.
        locked.get().call(Call.iblck(0, false, 0), new Cancellation());
        InterfaceLock.of(file, board.name()).release();
        return Result.success();
    }

    void unlockAll() {
        List.copyOf(held).forEach(this::unlock);
    }

    /** A library that has a lock of its own is asked for that too, to keep out the programs that use it directly. */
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
