package org.gpibworkbench.bridge.config;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Lets only one thread of one process update a file at a time. The lock is held on a separate lock file, because an
 * update replaces the file itself. The lock file is never deleted, or two processes could each lock a different file of
 * the same name.
 */
final class UpdateLock {
    private static final Duration MAX_WAIT = Duration.ofSeconds(10);
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(5);

    /**
     * The holder's process ID is stored before the locked range, because Windows does not let other processes read that
     * range.
     */
    private static final int HOLDER_BYTES = Long.BYTES;

    private UpdateLock() {}

    /**
     * Runs an update while holding the lock. The method is synchronized because a file lock belongs to the whole
     * process, and so does not exclude its other threads.
     */
    static synchronized <T> T holding(Path file, Update<T> update) throws IOException, GpibException {
        Path target = AtomicFile.followLinks(file);
        Path lock = AtomicFile.createFolderOf(target).resolve("." + target.getFileName() + ".lock");
        try (FileChannel channel = FileChannel.open(lock, CREATE, READ, WRITE)) {
            Deadline deadline = Deadline.after(MAX_WAIT);
            // The lock is released when the channel closes, or the process dies.
            while (channel.tryLock(HOLDER_BYTES, Long.MAX_VALUE - HOLDER_BYTES, false) == null) {
                if (deadline.isOver()) {
                    throw stillLocked(target, channel);
                }
                deadline.pause(RETRY_INTERVAL);
            }
            writeProcessId(channel);
            return update.run();
        }
    }

    private static void writeProcessId(FileChannel channel) {
        try {
            channel.write(
                    ByteBuffer.allocate(HOLDER_BYTES)
                            .putLong(0, ProcessHandle.current().pid()),
                    0);
        } catch (IOException diskFull) {
            // The lock works without the process ID, and the update reports its own failure.
        }
    }

    private static GpibException stillLocked(Path target, FileChannel channel) throws IOException {
        ByteBuffer holder = ByteBuffer.allocate(HOLDER_BYTES);
        boolean hasProcessId = channel.read(holder, 0) == HOLDER_BYTES;
        return GpibException.failure(new Problem(
                "Nothing was saved, because " + target + " is locked.",
                (hasProcessId ? "Process " + holder.getLong(0) : "Another process")
                        + " began to update it, and has not finished.",
                "Resume or end that process, and try again."));
    }

    interface Update<T> {
        T run() throws IOException, GpibException;
    }
}
