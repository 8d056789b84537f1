package org.gpibworkbench.bridge.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Needs POSIX permissions and links")
class StagedFileTest {
    /** No longer name fits beside this one, even for the superuser. */
    private static final String LONGEST_NAME = "x".repeat(255);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "new", "longer than the old contents"})
    void everyHardLinkGetsTheNewContents(String contents) throws IOException {
        Path file = Files.writeString(folder.resolve("wave.bin"), "old contents");
        Path link = Files.createLink(folder.resolve("link"), file);

        save(file, contents);

        assertThat(link).hasContent(contents);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("wave.bin", "link");
    }

    @Test
    void aFileIsReplacedWhenNoPartialFileCanBeBesideIt() throws IOException {
        Path file = Files.writeString(folder.resolve(LONGEST_NAME), "old");

        save(file, "new");

        assertThat(file).hasContent("new");
    }

    @Test
    void aWritableFileInAReadOnlyFolderIsReplacedOrEmptied() throws IOException, GpibException {
        Path file = Files.writeString(folder.resolve("wave.bin"), "old");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        try {
            // The superuser can write to the folder anyway, and must get the same result.

            save(file, "new");
            Path aside = NewFile.moveAside(file).orElseThrow();

            assertThat(aside).hasContent("new");
            assertThat(file).isEmptyFile();
            Files.delete(aside);
        } finally {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewLogHasThePermissionsOfTheOldOne(boolean hasLongestName) throws IOException, GpibException {
        var permissions = PosixFilePermissions.fromString("rw-rw----");
        Path log = Files.writeString(folder.resolve(hasLongestName ? LONGEST_NAME : "log.csv"), "old");
        Files.setPosixFilePermissions(log, permissions);

        Path aside = NewFile.moveAside(log).orElseThrow();

        assertThat(aside).hasContent("old");
        assertThat(log).isEmptyFile();
        assertThat(Files.getPosixFilePermissions(log)).isEqualTo(permissions);
        Files.delete(aside);
    }

    private static void save(Path file, String contents) throws IOException {
        String before = Files.readString(file);
        try (StagedFile staged = StagedFile.open(file)) {
            staged.write(contents.getBytes(UTF_8));
            assertThat(file).hasContent(before);
            staged.commit();
        }
    }
}
