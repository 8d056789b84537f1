package org.gpibworkbench.bridge.core.lock;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.LockFiles;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The lock that {@code iblck} takes on one interface of one configuration file. It is held for this whole process, or
 * for a client process whose calls this one runs. The operating system releases it if this process dies.
 *
 * <p>Processes compete for a lock on one byte of a file, {@code OWNER}. The winner also locks a second byte, {@code
 * GATE}. Every other call tests only the second byte, so a test can never make {@code iblck} fail.
 */
public final class InterfaceLock {
    private static final int OWNER = LockFiles.FIRST_BYTE;
    private static final int GATE = OWNER + 1;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

    /**
     * There is one instance for each file, since closing a second channel on a file would release the first one's
     * locks.
     */
    private static final Map<String, InterfaceLock> ALL = new ConcurrentHashMap<>();

    private final Path path;
    private final InterfaceName name;
    private final LockTestCache lastTest = new LockTestCache();
    private @Nullable FileChannel held;
    private long owner;
    private String holder = "";
    private int depth;

    private InterfaceLock(Path path, InterfaceName name) {
        this.path = path;
        this.name = name;
    }

    public static InterfaceLock of(ConfigFile file, InterfaceName name) {
        String path = file.realPath().toString();
        // The hash is needed because the lock file's name keeps only some of the characters at the end of the key.
        String key = path + "-" + Integer.toHexString(path.hashCode()) + "-" + name;
        return ALL.computeIfAbsent(key, same -> new InterfaceLock(LockFiles.path(key), name));
    }

    /** Acquires the lock, which is reentrant. It throws with ELCK if another process holds the lock. */
    public synchronized void acquire(Caller caller, Cancellation cancellation) throws GpibException {
        if (held != null) {
            requireAccess(caller.process());
        } else {
            try {
                held = LockFiles.open(path);
                take(held, caller, new Deadline(Timeout.T1S, cancellation));
            } catch (IOException e) {
                closeFile();
                throw unusable(name + " could not be locked.", e);
            } catch (GpibException e) {
                closeFile();
                throw e;
            }
        }
        owner = caller.process();
        depth++;
    }

    /** Undoes one {@link #acquire}. */
    public synchronized void release() {
        if (--depth == 0) {
            closeFile();
        }
    }

    /** Throws with ELCK if the lock is held by any process but the given one. */
    public synchronized void requireAccess(long process) throws GpibException {
        if (held != null && owner != process) {
            throw lockedOut(holder);
        } else if (held != null || lastTest.isKnownFree()) {
            return;
        } else if (!hasFile()) {
            lastTest.noteFree();
            return;
        }
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            if (file.tryLock(GATE, 1, true) != null) {
                lastTest.noteFree();
            } else if (!LockFiles.isSignedBy(file, process)) {
                throw lockedOut(LockFiles.signature(file));
            }
        } catch (NoSuchFileException | ClosedByInterruptException deletedOrCancelled) {
            // Nobody holds a file that has gone, and an interrupted job is about to end.
        } catch (IOException e) {
            throw unusable("It is not known whether another process has locked " + name + ".", e);
        }
    }

    /** The file is usually missing, which {@link Files#isRegularFile} alone would find out by way of a slow exception. */
    private boolean hasFile() {
        return path.toFile().exists() && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
    }

    private GpibException unusable(String what, IOException failure) {
        return GpibException.failure(new Problem(
                what,
                "The lock file " + path + " cannot be used. " + FileFailure.reason(failure),
                "Delete that file if it exists, and check that the temporary folder can be written to.",
                ErrorCode.EDVR));
    }

    private void take(FileChannel file, Caller caller, Deadline deadline) throws IOException, GpibException {
        if (file.tryLock(OWNER, 1, false) == null) {
            throw lockedOut(LockFiles.signature(file));
        }
        // The name is written first, so that a process that finds GATE locked never reads an earlier holder's name.
        holder = LockFiles.sign(file, caller.program(), caller.process(), name);
        while (file.tryLock(GATE, 1, false) == null) {
            if (deadline.isOver()) {
                throw lockedOut("another process");
            }
            deadline.pause(POLL_INTERVAL);
        }
        LockTestCache.awaitExpiry();
    }

    private void closeFile() {
        try (FileChannel unused = held) {
            held = null;
        } catch (IOException e) {
            // Closing has released the locks either way.
        }
    }

    private GpibException lockedOut(String by) {
        return GpibException.failure(new Problem(
                name + " is locked.", "It is held by " + by + ".", ErrorCode.ELCK.remedy(), ErrorCode.ELCK));
    }
}
