package org.gpibworkbench.bridge.core.ni488;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.StagedFile;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Implements {@code ibrdf} and {@code ibwrtf} with ordinary reads and writes on every back end. The libraries' own
 * versions are not used, because they differ on whether they replace a file or append to it, and on how a path is
 * written.
 */
final class FileTransfers {
    private static final int PIECE = 64 << 10;

    // After EFSO the count is the system's error code. These three are the same on every system.
    private static final int ENOENT = 2;
    private static final int EIO = 5;
    private static final int EACCES = 13;

    private FileTransfers() {}

    static Result write(Descriptor descriptor, String path, Cancellation cancellation) {
        byte[] message;
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            message = in.readNBytes(Call.MAX_TRANSFER + 1);
        } catch (IOException | InvalidPathException e) {
            return descriptor.withState(failure(path + " cannot be read.", e));
        }
        return message.length > Call.MAX_TRANSFER
                ? descriptor.withState(
                        failure(path + " is too large.", new IOException("One call sends 256 MB at most")))
                : descriptor.call(Call.ibwrt(0, Bytes.wrap(message)), cancellation);
    }

    /**
     * Reads into a file. The file is opened only once the bus lock is held, so a call that never reads leaves it
     * unchanged.
     */
    static Result read(Descriptor descriptor, String path, Cancellation cancellation) {
        Timeout timeout = descriptor.timeout(cancellation);
        return descriptor.job(cancellation, locked -> {
            Result ready = locked.call(Call.ibrd(0, 0), cancellation);
            if (ready.failed()) {
                return ready;
            }
            try (StagedFile file = StagedFile.open(Path.of(path))) {
                Result read = copy(locked, file, new Deadline(timeout, cancellation));
                // A program expects the bytes that the count reports in its file, even after a timeout.
                if (!read.failed() || (read.count() > 0 && !read.failedWith(ErrorCode.EDVR))) {
                    file.commit();
                }
                return read;
            } catch (IOException | InvalidPathException e) {
                return descriptor.withState(failure(path + " cannot be written.", e));
            }
        });
    }

    private static Result copy(Descriptor.LockedHandle locked, OutputStream out, Deadline deadline) throws IOException {
        int count = 0;
        while (count <= Integer.MAX_VALUE - PIECE) {
            Result piece = locked.call(Call.ibrd(0, PIECE), deadline.cancellation());
            piece.data().writeTo(out);
            count += piece.data().length();
            // A short piece has ended at the EOS byte, even where that does not set END.
            if (piece.failed()
                    || piece.status().has(StatusBit.END)
                    || piece.data().length() < PIECE) {
                return piece.withData(Bytes.EMPTY).withCount(piece.failedWith(ErrorCode.EDVR) ? piece.count() : count);
            } else if (deadline.isOver()) {
                return (deadline.isCancelled() ? Result.cancelled() : Result.timedOut()).withCount(count);
            }
        }
        throw new IOException("One call stores 2 GB at most");
    }

    private static Result failure(String what, Exception cause) {
        if (cause instanceof NoSuchFileException) {
            return Result.failure(ErrorCode.EFSO, what + " There is no such file or folder.")
                    .withCount(ENOENT);
        }
        String why = cause instanceof IOException failure ? FileFailure.reason(failure) : "It is not a valid path.";
        return Result.failure(ErrorCode.EFSO, what + " " + why)
                .withCount(cause instanceof AccessDeniedException ? EACCES : EIO);
    }
}
