package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A file's name as someone has typed or pasted it into a field. */
public final class TypedPath {
    private TypedPath() {}

    /** An absolute path, or empty for a blank. It may be in quotes, or start with {@code ~}. */
    public static Optional<Path> parse(String typed) throws GpibException {
        try {
            return ValueFormats.FILE.optional().parser().parse(typed.strip());
        } catch (GpibException invalid) {
            throw GpibException.badInput("\"" + typed + "\" cannot be a file's name.", "Choose another name.");
        }
    }
}
