package org.gpibworkbench.bridge.util.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;

/**
 * Polls files for changes twice a second. Unlike the operating system's notifications, polling works on network shares
 * and through symbolic links.
 */
public final class FileWatcher implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final Cancellation closed = new Cancellation();

    public FileWatcher(List<Path> files, Runnable changed) {
        List<String> first = stamps(files);
        Threads.start("configuration watch", () -> watch(files, first, changed));
    }

    @Override
    public void close() {
        closed.cancel();
    }

    private void watch(List<Path> files, List<String> first, Runnable changed) {
        List<String> seen = first;
        for (closed.pause(INTERVAL); !closed.isCancelled(); closed.pause(INTERVAL)) {
            List<String> now = stamps(files);
            if (!now.equals(seen)) {
                seen = now;
                changed.run();
            }
        }
    }

    private static List<String> stamps(List<Path> files) {
        return files.stream().map(FileWatcher::stamp).toList();
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.fileKey() + " " + now.size() + " " + now.lastModifiedTime() + " " + AtomicFile.isReadOnly(file);
        } catch (IOException missing) {
            return "";
        }
    }
}
