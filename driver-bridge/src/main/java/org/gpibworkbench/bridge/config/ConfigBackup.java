package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;

/** A copy of the last content of a configuration file that loaded without errors. It is kept beside the file. */
final class ConfigBackup {
    private final Path file;
    private final Path copy;

    ConfigBackup(Path file) {
        this.file = file;
        this.copy = file.resolveSibling(file.getFileName() + ".good");
    }

    Path path() {
        return copy;
    }

    void keep(byte[] content) {
        try {
            if (Files.notExists(copy) || !Arrays.equals(Files.readAllBytes(copy), content)) {
                AtomicFile.writeLike(file, copy, content);
            }
        } catch (IOException e) {
            // The configuration file itself is intact, and an older backup is still valid.
        }
    }

    /**
     * Returns whether the backup loads and the file does not. A file from a newer version does not count as broken,
     * because it must not be replaced.
     */
    boolean canRestore(ConfigFormat format) {
        try {
            return Files.exists(copy)
                    && errorIn(copy, format).isEmpty()
                    && errorIn(file, format)
                            .filter(error -> !(error instanceof ConfigSyntaxException.Newer))
                            .isPresent();
        } catch (GpibException unreadable) {
            return false;
        }
    }

    /** Copies the broken file to a new name, replaces it with the backup, and returns the path of the broken copy. */
    Path restore() throws IOException {
        Path brokenCopy = AtomicFile.backUp(file, "broken");
        AtomicFile.write(file, Files.readAllBytes(copy));
        return brokenCopy;
    }

    private static Optional<ConfigSyntaxException> errorIn(Path path, ConfigFormat format) throws GpibException {
        try {
            format.read(TextFile.decode(TextFile.readIfPresent(path, "file")).text());
            return Optional.empty();
        } catch (ConfigSyntaxException error) {
            return Optional.of(error);
        }
    }
}
