package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;

/** The last content of a configuration file that was known to load, kept beside it. */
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
            // The file itself is whole, and an older copy is still a good one.
        }
    }

    /** Whether the copy loads and the file is broken. One from a newer version is not: it must stay where it is. */
    boolean isBetter(ConfigFormat format) {
        try {
            return Files.exists(copy)
                    && faultOf(copy, format).isEmpty()
                    && faultOf(file, format)
                            .filter(fault -> !(fault instanceof ConfigSyntaxException.Newer))
                            .isPresent();
        } catch (GpibException unreadable) {
            return false;
        }
    }

    /** Sets the broken file aside, and returns where. */
    Path restore() throws IOException {
        Path aside = AtomicFile.backUp(file, "broken");
        AtomicFile.write(file, Files.readAllBytes(copy));
        return aside;
    }

    private static Optional<ConfigSyntaxException> faultOf(Path path, ConfigFormat format) throws GpibException {
        try {
            format.read(TextFile.decode(TextFile.readIfPresent(path, "file")).text());
            return Optional.empty();
        } catch (ConfigSyntaxException fault) {
            return Optional.of(fault);
        }
    }
}
