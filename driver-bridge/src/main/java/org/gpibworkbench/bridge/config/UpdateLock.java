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
 * Lets one thread of one process at a time update a file. The lock is on a small file beside it, because the file
 * itself is replaced. That one is never deleted, or two processes could each lock a different file of the same name.
 */
final class UpdateLock {
    private static final Duration MAX_WAIT = Duration.ofSeconds(10);
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(5);

    /** The holder's process number comes before the locked range, which Windows lets nobody else read. */
    private static final int HOLDER_BYTES = Long.BYTES;

    private UpdateLock() {}

    /** Synchronized because a file lock belongs to the whole process, and so does not keep its threads apart. */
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
            sign(channel);
            return update.run();
        }
    }

    private static void sign(FileChannel channel) {
        try {
            channel.write(
                    ByteBuffer.allocate(HOLDER_BYTES)
                            .putLong(0, ProcessHandle.current().pid()),
                    0);
        } catch (IOException diskFull) {
            // The lock holds without the number, and the update reports its own failure.
        }
    }

    private static GpibException stillLocked(Path target, FileChannel channel) throws IOException {
        ByteBuffer holder = ByteBuffer.allocate(HOLDER_BYTES);
        boolean signed = channel.read(holder, 0) == HOLDER_BYTES;
        return GpibException.failure(new Problem(
                "Nothing was saved, because " + target + " is locked.",
                (signed ? "Process " + holder.getLong(0) : "Another process")
                        + " began to update it, and has not finished.",
                "Resume or end that process, and try again."));
    }

    interface Update<T> {
        T run() throws IOException, GpibException;
    }
}
