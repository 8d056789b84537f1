package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.OperatingSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageTest {
    @Test
    void aFileThatWindowsPutInPlaceOfAWildcardIsNotSent(@TempDir Path folder) throws Exception {
        String file = Files.createFile(folder.resolve("README.rst")).toString();

        assertThatThrownBy(() -> Message.parse(file, OperatingSystem.WINDOWS)).hasMessageContaining("was not sent");
        assertThat(Message.parse(file, OperatingSystem.LINUX)).isEqualTo(Bytes.latin1(file));
        assertThat(Message.parse("\\x2ARST", OperatingSystem.WINDOWS)).isEqualTo(Bytes.latin1("*RST"));
    }
}
