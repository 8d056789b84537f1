package org.gpibworkbench.bridge.bench;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * What {@code iblck} takes: one interface of one configuration file, for this whole process. The system releases it if
 * the process dies.
 *
 * <p>Those who want it compete for one byte of a file. The winner locks a second byte too, and that is the one which
 * every other call tests, so that a test can never make {@code iblck} fail.
 */
final class InterfaceLock {
    private static final int OWNER = LockFiles.FIRST_BYTE;
    private static final int GATE = OWNER + 1;
    private static final Duration GLANCE = Duration.ofMillis(1);

    /** One for each file, since closing a second channel on it would release the first one's locks. */
    private static final Map<String, InterfaceLock> ALL = new ConcurrentHashMap<>();

    private final String key;
    private final InterfaceName name;
    private @Nullable FileChannel held;
    private int depth;

    private InterfaceLock(String key, InterfaceName name) {
        this.key = key;
        this.name = name;
    }

    static InterfaceLock of(ConfigFile file, InterfaceName name) {
        String path = canonical(file.path().toAbsolutePath().normalize()).toString();
        // A file's name keeps only the end of the key, and not every character of that.
        String key = path + "-" + Integer.toHexString(path.hashCode()) + "-" + name;
        return ALL.computeIfAbsent(key, same -> new InterfaceLock(key, name));
    }

    /** Takes it once more. ELCK if another process has it now. */
    synchronized void acquire(Cancellation cancellation) throws GpibException {
        if (held == null) {
            try {
                held = LockFiles.open(key);
                take(held, new Deadline(Timeout.T1S, cancellation));
            } catch (IOException e) {
                letGo();
                throw GpibException.failure(new Problem(
                        name + " could not be locked.",
                        FileFailure.reason(e),
                        "Check that the temporary folder can be written to.",
                        ErrorCode.EDVR));
            } catch (GpibException e) {
                letGo();
                throw e;
            }
        }
        depth++;
    }

    /** Undoes one {@link #acquire}. */
    synchronized void release() {
        if (--depth == 0) {
            letGo();
        }
    }

    /** ELCK if another process has it. */
    synchronized void requireAccess() throws GpibException {
        if (held != null || !LockFiles.exists(key)) {
            return;
        }
        try (FileChannel file = LockFiles.open(key)) {
            if (file.tryLock(GATE, 1, true) == null) {
                throw lockedOut(file);
            }
        } catch (IOException unusable) {
            // Nobody can have locked a file that cannot be opened.
        }
    }

    private void take(FileChannel file, Deadline deadline) throws IOException, GpibException {
        if (file.tryLock(OWNER, 1, false) == null) {
            throw lockedOut(file);
        }
        while (file.tryLock(GATE, 1, false) == null) {
            if (deadline.isOver()) {
                throw lockedOut(file);
            }
            deadline.pause(GLANCE);
        }
        LockFiles.sign(file, name);
    }

    private void letGo() {
        try (FileChannel unused = held) {
            held = null;
        } catch (IOException e) {
            // Closing has released the locks either way.
        }
    }

    private GpibException lockedOut(FileChannel file) throws IOException {
        return GpibException.failure(new Problem(
                name + " is locked.",
                "It is held by " + LockFiles.signature(file) + ".",
                ErrorCode.ELCK.remedy(),
                ErrorCode.ELCK));
    }

    /** The real path, as far as it exists. */
    private static Path canonical(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            Path parent = path.getParent();
            return parent == null ? path : canonical(parent).resolve(path.getFileName());
        }
    }
}
