package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Makes a file for a log without touching an earlier one. */
public final class NewFile {
    private NewFile() {}

    /** Creates an empty file of this name, or of the next that is free: after {@code log.csv} comes {@code log-2.csv}. */
    public static Path beside(Path wanted) throws GpibException {
        if (Files.isDirectory(wanted)) {
            throw GpibException.badInput(wanted + " is a folder.", "Give the name of a file in it.");
        }
        String name = String.valueOf(wanted.getFileName());
        Path path = wanted;
        for (int number = 2; ; number++) {
            try {
                return Files.createFile(path);
            } catch (FileAlreadyExistsException e) {
                path = wanted.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + number + "$0"));
            } catch (IOException e) {
                throw FileFailure.unwritable(path, e);
            }
        }
    }
}
