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
 * A CSV file to which readings are appended as they arrive. Each row is passed to the operating system at once, so it
 * survives a crash of this program. It is forced to the disk within a second, after which it survives a power cut.
 *
 * <p>A row that cannot be written is lost, and the failure is reported. Later rows are still attempted, because disk
 * space may have been freed.
 */
public final class CsvLog implements AutoCloseable {
    /** Waiting for the disk can take longer than an interval, so another thread does it. */
    private static final Executor DELAYED_SYNC = CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS);

    private final Path path;
    private final SeekableByteChannel file;
    private final Consumer<Problem> onFailure;
    private final AtomicBoolean unsynced = new AtomicBoolean();
    private long completeLength;
    private boolean failing;

    CsvLog(Path path, SeekableByteChannel file, Consumer<Problem> onFailure) throws IOException {
        this.path = path;
        this.file = file;
        this.onFailure = onFailure;
        try {
            completeLength = Files.isRegularFile(path) ? Files.size(path) : 0;
            append(CsvLogFormat.header());
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /**
     * Opens a log for appending. The file is never truncated, because {@code /dev/stdout} may be redirected to a file
     * that holds earlier runs.
     */
    public static CsvLog appending(Path path, Consumer<Problem> onFailure) throws GpibException {
        try {
            return new CsvLog(path, FileChannel.open(path, WRITE, CREATE, APPEND), onFailure);
        } catch (IOException e) {
            throw FileFailure.unwritable(path, e);
        }
    }

    /** Creates a log without overwriting a file. If {@code log.csv} exists, the log is named {@code log-2.csv}. */
    public static CsvLog beside(Path wanted, Consumer<Problem> onFailure) throws GpibException {
        return appending(NewFile.beside(wanted), onFailure);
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
        completeLength += bytes.limit();
        if (!unsynced.getAndSet(true)) {
            DELAYED_SYNC.execute(this::sync);
        }
    }

    /** Removes a partly written row, whose truncated number could be read as a different value. */
    private void dropPartialRow() {
        try {
            file.truncate(completeLength);
        } catch (IOException e) {
            // The file is a pipe, or its disk has been removed. The caller reports the failed write.
        }
    }

    private void sync() {
        unsynced.set(false);
        try {
            // A pipe or a terminal cannot be forced to disk.
            if (file instanceof FileChannel onDisk && Files.isRegularFile(path)) {
                onDisk.force(false);
            }
        } catch (ClosedChannelException e) {
            // The close method has already forced the file to disk.
        } catch (IOException e) {
            report(e);
        }
    }

    private synchronized void report(IOException failure) {
        if (!failing) {
            failing = true;
            onFailure.accept(new Problem(
                    "Readings could not be written to " + path + ".",
                    FileFailure.reason(failure),
                    "Free some space on the disk, or log to another disk. The rows written so far are complete.",
                    ErrorCode.EFSO));
        }
    }
}
