package org.gpibworkbench.bridge.backend.adapter;

import java.io.IOException;
import java.nio.channels.FileChannel;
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
import org.gpibworkbench.bridge.util.io.LockFiles;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A lock on a file in the temporary folder, which names its holder. The system releases it if the process dies. Where
 * no such file can be had, the adapter is used without one.
 */
public final class AdapterLock {
    private static final Duration GLANCE = Duration.ofMillis(25);

    /** Asked first, since closing any channel on a file would release this process's lock on it. */
    private static final Map<String, InterfaceName> HELD_HERE = new ConcurrentHashMap<>();

    private final String adapter;
    private @Nullable FileChannel channel;

    private AdapterLock(String adapter) {
        this.adapter = adapter;
    }

    /** Fails with ELCK once the deadline is over. */
    public static AdapterLock acquire(String adapter, InterfaceName user, Deadline deadline) throws GpibException {
        var lock = new AdapterLock(adapter);
        while (true) {
            Optional<String> holder = lock.tryFor(user);
            if (holder.isEmpty()) {
                return lock;
            }
            Problems.throwIfCancelled(deadline.cancellation());
            if (deadline.isOver()) {
                throw GpibException.failure(new Problem(
                        "The adapter of " + user + " is in use.",
                        "It is held by " + holder.get() + ".",
                        "Wait for that to finish. In the window, Bus > Disconnect lets go of an adapter.",
                        ErrorCode.ELCK));
            }
            deadline.pause(GLANCE);
        }
    }

    public void release() {
        try (FileChannel unused = channel) {
            channel = null;
        } catch (IOException e) {
            // Closing has released the lock either way.
        }
        HELD_HERE.remove(adapter);
    }

    /** Returns the holder, or empty if that is now the user. */
    private Optional<String> tryFor(InterfaceName user) {
        InterfaceName neighbour = HELD_HERE.putIfAbsent(adapter, user);
        if (neighbour != null) {
            return Optional.of(neighbour + " in this program");
        }
        try {
            FileChannel opened = LockFiles.open(LockFiles.path(adapter));
            channel = opened;
            if (opened.tryLock(LockFiles.FIRST_BYTE, 1, false) != null) {
                Caller self = Caller.current();
                LockFiles.sign(opened, self.program(), self.process(), user);
                return Optional.empty();
            }
            String holder = LockFiles.signature(opened);
            release();
            return Optional.of(holder);
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}
