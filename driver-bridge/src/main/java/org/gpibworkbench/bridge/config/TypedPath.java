package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Parses a file name that a user has typed or pasted into a text field. */
public final class TypedPath {
    private TypedPath() {}

    /** Returns the absolute path, or empty if the text is blank. The text may be in quotes, or start with {@code ~}. */
    public static Optional<Path> parse(String typed) throws GpibException {
        try {
            return ValueFormats.FILE.optional().parser().parse(typed.strip());
        } catch (GpibException invalid) {
            throw GpibException.badInput("\"" + typed + "\" cannot be a file's name.", "Choose another name.");
        }
    }
}
