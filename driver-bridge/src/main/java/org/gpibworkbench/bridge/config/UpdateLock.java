package org.gpibworkbench.bridge.config;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Lets one thread of one process at a time update a file. The lock is on an empty file beside it, because the file
 * itself is replaced. That one is never deleted, or two processes could each lock a different file of the same name.
 */
final class UpdateLock {
    private UpdateLock() {}

    /** Synchronized because a file lock belongs to the whole process, and so does not keep its threads apart. */
    static synchronized <T> T holding(Path file, Update<T> update) throws IOException, GpibException {
        Path target = AtomicFile.followLinks(file);
        Path lock = AtomicFile.createFolderOf(target).resolve("." + target.getFileName() + ".lock");
        try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
            channel.lock(); // Released when the channel closes, or the process dies.
            return update.run();
        }
    }

    interface Update<T> {
        T run() throws IOException, GpibException;
    }
}
