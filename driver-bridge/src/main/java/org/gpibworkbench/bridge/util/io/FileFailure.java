package org.gpibworkbench.bridge.util.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Describes a failed file operation for the user. The message of an {@link IOException} is often just a path. */
public final class FileFailure {
    private FileFailure() {}

    /** Returns the cause as a sentence. */
    public static String reason(IOException failure) {
        String given = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Objects.requireNonNullElseGet(given, () -> implied(failure)) + ".";
    }

    /** Returns the exception to report when a file that the user named cannot be written. */
    public static GpibException unwritable(Path file, IOException failure) {
        return GpibException.badInput(
                new Problem(file + " cannot be written.", reason(failure), ErrorCode.EFSO.remedy(), ErrorCode.EFSO));
    }

    private static String implied(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission was denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "Its folder does not exist";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is in the way";
        }
        return "The system gave no reason";
    }
}
