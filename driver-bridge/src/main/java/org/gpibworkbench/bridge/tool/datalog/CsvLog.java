package org.gpibworkbench.bridge.tool.datalog;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.NewFile;

/**
 * A file that readings go into as they come. Each row reaches the system at once, which outlives a crash of this
 * program, and the disk within a second, which outlives a power cut.
 *
 * <p>A row that cannot be written is lost and reported. The next is tried all the same, since room may have been made.
 */
public final class CsvLog implements AutoCloseable {
    /** Waiting for the disk can take longer than an interval, so another thread does it. */
    private static final Executor SHORTLY = CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS);

    private final Path path;
    private final SeekableByteChannel file;
    private final Consumer<Problem> trouble;
    private final AtomicBoolean unsynced = new AtomicBoolean();
    private long soundLength;
    private boolean failing;

    CsvLog(Path path, SeekableByteChannel file, Consumer<Problem> trouble) throws IOException {
        this.path = path;
        this.file = file;
        this.trouble = trouble;
        try {
            soundLength = Files.isRegularFile(path) ? Files.size(path) : 0;
            append(CsvLogFormat.header());
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Adds to the file and never empties it, since {@code /dev/stdout} may stand for a file that holds earlier runs. */
    public static CsvLog appending(Path path, Consumer<Problem> trouble) throws GpibException {
        try {
            return new CsvLog(path, FileChannel.open(path, WRITE, CREATE, APPEND), trouble);
        } catch (IOException e) {
            throw FileFailure.unwritable(path, e);
        }
    }

    /** Leaves any file that has this name alone: after {@code log.csv} comes {@code log-2.csv}. */
    public static CsvLog beside(Path wanted, Consumer<Problem> trouble) throws GpibException {
        return appending(NewFile.beside(wanted), trouble);
    }

    public Path path() {
        return path;
    }

    public synchronized void write(LogChannel channel, ReadingSample sample) {
        try {
            append(CsvLogFormat.row(channel, sample));
            failing = false;
        } catch (IOException e) {
            dropPartialRow();
            report(e);
        }
    }

    @Override
    public void close() {
        try (file) {
            sync();
        } catch (IOException e) {
            report(e);
        }
    }

    private void append(String line) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(line);
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
        soundLength += bytes.limit();
        if (!unsynced.getAndSet(true)) {
            SHORTLY.execute(this::sync);
        }
    }

    /** A row that stops in the middle of its number would read as another number. */
    private void dropPartialRow() {
        try {
            file.truncate(soundLength);
        } catch (IOException e) {
            // It is a pipe, or its disk has gone. The failure of the write says so.
        }
    }

    private void sync() {
        unsynced.set(false);
        try {
            // A pipe or a terminal has no disk, and refuses.
            if (file instanceof FileChannel onDisk && Files.isRegularFile(path)) {
                onDisk.force(false);
            }
        } catch (ClosedChannelException e) {
            // Closing has done this already.
        } catch (IOException e) {
            report(e);
        }
    }

    private synchronized void report(IOException failure) {
        if (!failing) {
            failing = true;
            trouble.accept(new Problem(
                    "Readings could not be written to " + path + ".",
                    FileFailure.reason(failure),
                    "Make room on its disk, or log to another. The rows written so far are whole.",
                    ErrorCode.EFSO));
        }
    }
}
