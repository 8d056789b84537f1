package org.gpibworkbench.bridge.util.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PrivateFolderTest {
    @Test
    void isCreatedPrivateAndIsRefusedIfItIsSharedOrALink(@TempDir Path parent) throws IOException {
        var folder = new PrivateFolder(parent.resolve("own"));
        assertThat(folder.isPrivate()).isFalse();

        Path made = folder.create();

        assertThat(Files.getPosixFilePermissions(made)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(folder.create()).isEqualTo(made);
        var link = new PrivateFolder(Files.createSymbolicLink(parent.resolve("link"), made));
        assertThatThrownBy(link::create).hasMessageContaining("private to this user");
        Files.setPosixFilePermissions(made, PosixFilePermissions.fromString("rwx--x---"));
        assertThatThrownBy(folder::create).hasMessageContaining("private to this user");
    }
}
