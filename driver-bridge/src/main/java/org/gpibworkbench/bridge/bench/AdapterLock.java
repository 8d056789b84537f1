package org.gpibworkbench.bridge.bench;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A lock on a file in the temporary folder, which names its holder. The system releases it if the process dies. Where
 * no such file can be had, the adapter is used without one.
 */
final class AdapterLock {
    private static final Duration GLANCE = Duration.ofMillis(25);
    private static final int MOST_TEXT = 200;

    /** Asked first, since closing any channel on a file would release this process's lock on it. */
    private static final Map<String, InterfaceName> HELD_HERE = new ConcurrentHashMap<>();

    private final String adapter;
    private @Nullable FileChannel channel;

    private AdapterLock(String adapter) {
        this.adapter = adapter;
    }

    /** Fails with ELCK once the deadline is over. */
    static AdapterLock acquire(String adapter, InterfaceName user, Deadline deadline) throws GpibException {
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

    void release() {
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
            FileChannel opened = FileChannel.open(file(), READ, WRITE, NOFOLLOW_LINKS);
            channel = opened;
            // The locked byte lies beyond the text, which Windows would otherwise not let others read.
            if (opened.tryLock(MOST_TEXT, 1, false) != null) {
                String holder = System.getProperty(Workbench.PROGRAM_PROPERTY, "a Java program") + " (process "
                        + ProcessHandle.current().pid() + " of " + System.getProperty("user.name") + "), as " + user;
                opened.truncate(0).write(StandardCharsets.UTF_8.encode(holder));
                return Optional.empty();
            }
            ByteBuffer text = ByteBuffer.allocate(MOST_TEXT);
            opened.read(text);
            release();
            return Optional.of(
                    text.position() == 0
                            ? "another process"
                            : StandardCharsets.UTF_8.decode(text.flip()).toString());
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    private Path file() throws IOException {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"), "gpib-workbench-locks");
        String name = adapter.replaceAll("[^\\w.-]", "_");
        Path file = folder.resolve(name.substring(Math.max(0, name.length() - MOST_TEXT)) + ".lock");
        try {
            shareWithAll(Files.createDirectory(folder), 01777);
        } catch (FileAlreadyExistsException madeEarlier) {
            // Whoever made it has shared it.
        }
        try {
            shareWithAll(Files.createFile(file), 0666);
        } catch (FileAlreadyExistsException madeEarlier) {
            // It is never deleted, or two processes could each lock a different file of the same name.
        }
        return file;
    }

    private static void shareWithAll(Path path, int mode) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            Files.setAttribute(path, "unix:mode", mode, NOFOLLOW_LINKS);
        }
    }
}
