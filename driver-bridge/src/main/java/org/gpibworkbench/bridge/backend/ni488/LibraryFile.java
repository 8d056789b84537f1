package org.gpibworkbench.bridge.backend.ni488;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The facts about a library that can be read without loading it.
 *
 * @param real the file that any links lead to, whose name often has a version in it
 * @param architecture such as {@code Linux on 64-bit x86}; empty if the file is not a shared library or cannot be read
 */
public record LibraryFile(Path path, Path real, Optional<String> architecture) {
    public static LibraryFile of(Path path) {
        try {
            return new LibraryFile(
                    path, path.toRealPath(), BinaryHeader.read(path).map(BinaryHeader::toString));
        } catch (IOException unreadable) {
            return new LibraryFile(path, path, Optional.empty());
        }
    }
}
