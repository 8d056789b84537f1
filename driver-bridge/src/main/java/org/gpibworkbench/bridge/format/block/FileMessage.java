package org.gpibworkbench.bridge.format.block;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** Builds a message to an instrument from the contents of a file. */
public final class FileMessage {
    /** The largest payload that still fits in one write call once a command and a block header are added. */
    private static final int MAX_BYTES = 255 << 20;

    private FileMessage() {}

    public static Bytes raw(Path file) throws GpibException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw GpibException.badInput(file + " is larger than 255 MB.", "Send it in parts.");
            }
            return Bytes.wrap(bytes);
        } catch (IOException e) {
            throw GpibException.badInput(new Problem(
                    file + " cannot be read.",
                    FileFailure.reason(e),
                    "Check its path and permissions.",
                    ErrorCode.EFSO));
        }
    }

    /** Returns a message that has the file's contents as a block. */
    public static Bytes block(Bytes command, Path file, Termination termination) throws GpibException {
        return block(command, raw(file), termination);
    }

    /**
     * Returns a message that consists of the command, a definite-length block and the termination. A space is inserted
     * before the block unless the command is empty or ends in a space or a comma.
     */
    public static Bytes block(Bytes command, Bytes data, Termination termination) throws GpibException {
        checkBlockLength(data.length());
        String length = String.valueOf(data.length());
        String gap = command.toLatin1().matches("(?s)|.*[ ,]") ? "" : " ";
        return Bytes.join(List.of(
                command, Bytes.latin1(gap + "#" + length.length() + length), data, termination.end(Bytes.EMPTY)));
    }

    /** Refuses a payload that would not fit in one write. */
    public static void checkBlockLength(long bytes) throws GpibException {
        if (bytes > MAX_BYTES) {
            throw GpibException.badInput("The block is larger than 255 MB.", "Send it in parts.");
        }
    }
}
