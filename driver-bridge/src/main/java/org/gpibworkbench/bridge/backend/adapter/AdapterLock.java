package org.gpibworkbench.bridge.backend.adapter;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.LockFiles;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Reserves an adapter by locking a file in the temporary folder, which names the holder. The operating system releases
 * the lock if the process dies. If the file cannot be opened, the adapter is used without a lock, and
 * {@link #warning} says so.
 */
public final class AdapterLock {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(25);

    /**
     * The locks that this process holds. They are checked first, because closing any channel on a file would release
     * the process's lock on it.
     */
    private static final Map<String, InterfaceName> HELD_HERE = new ConcurrentHashMap<>();

    private final String adapter;
    private @Nullable FileChannel channel;
    private Optional<Problem> warning = Optional.empty();

    private AdapterLock(String adapter) {
        this.adapter = adapter;
    }

    /** Waits for the lock, and fails with ELCK once the deadline is over. */
    public static AdapterLock acquire(String adapter, InterfaceName user, Deadline deadline) throws GpibException {
        return acquire(adapter, user, Caller.current(), deadline);
    }

    /** Waits for the lock on behalf of a program, which others are told is the holder. */
    public static AdapterLock acquire(String adapter, InterfaceName user, Caller program, Deadline deadline)
            throws GpibException {
        var lock = new AdapterLock(adapter);
        while (true) {
            Optional<String> holder = lock.tryAcquire(user, program);
            if (holder.isEmpty()) {
                return lock;
            }
            Problems.throwIfCancelled(deadline.cancellation());
            if (deadline.isOver()) {
                throw GpibException.failure(new Problem(
                        "The adapter of " + user + " is in use.",
                        "It is held by " + holder.get() + ".",
                        "Wait for that to finish. In the window, Bus > Disconnect releases an adapter.",
                        ErrorCode.ELCK));
            }
            deadline.pause(POLL_INTERVAL);
        }
    }

    /** Returns the key of the adapter that is locked. */
    String key() {
        return adapter;
    }

    /** Returns the warning to give if this lock does not keep out other processes. */
    public Optional<Problem> warning() {
        return warning;
    }

    public void release() {
        try (FileChannel unused = channel) {
            channel = null;
        } catch (IOException e) {
            // Closing has released the lock either way.
        }
        HELD_HERE.remove(adapter);
    }

    /** Tries to take the lock. Returns empty on success, and otherwise a description of the holder. */
    private Optional<String> tryAcquire(InterfaceName user, Caller program) {
        InterfaceName localHolder = HELD_HERE.putIfAbsent(adapter, user);
        if (localHolder != null) {
            return Optional.of(localHolder + " in this program");
        }
        Path file = LockFiles.path(adapter);
        try {
            FileChannel opened = LockFiles.open(file);
            channel = opened;
            if (opened.tryLock(LockFiles.FIRST_BYTE, 1, false) != null) {
                LockFiles.sign(opened, program.program(), program.process(), user);
                return Optional.empty();
            }
            String holder = LockFiles.signature(opened);
            release();
            return Optional.of(holder);
        } catch (IOException unusable) {
            warning = Optional.of(new Problem(
                    "The adapter of " + user + " could not be locked, so another process could disturb it.",
                    "The lock file " + file + " cannot be used. " + FileFailure.reason(unusable),
                    "Delete that file if it exists, and check that the temporary folder can be written to."));
            return Optional.empty();
        }
    }
}
