package org.gpibworkbench.bridge.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Needs POSIX permissions, links and renames")
class AtomicFileTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path folder;

    @Test
    void oldContentIsNeverTouchedAndNoTemporaryFileIsLeft() throws Exception {
        Path file = Files.writeString(folder.resolve("file"), "old");

        try (InputStream openedBefore = Files.newInputStream(file)) {
            AtomicFile.write(file, NEW);

            assertThat(openedBefore).hasContent("old");
        }
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void keepsPermissions() throws Exception {
        var permissions = PosixFilePermissions.fromString("rw-rw----");
        Path file = Files.setPosixFilePermissions(Files.createFile(folder.resolve("file")), permissions);

        AtomicFile.write(file, NEW);

        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
    }

    @Test
    void writesThroughLinkEvenBeforeItsTargetExists() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("dotfiles/file"));

        AtomicFile.write(link, NEW);

        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("dotfiles/file")).hasContent("new");
    }

    @Test
    void refusesLinkToItself() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("link"));

        assertThatIOException().isThrownBy(() -> AtomicFile.write(link, NEW)).withMessageContaining("symbolic links");
    }

    @Test
    void replacesOnlyRegularFiles() {
        assertThatIOException().isThrownBy(() -> AtomicFile.write(folder, NEW)).withMessageContaining("regular file");
    }
}
