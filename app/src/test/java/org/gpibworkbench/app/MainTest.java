package org.gpibworkbench.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.LINUX;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @ParameterizedTest
    @EnabledOnOs(LINUX)
    @CsvSource({"--help, 0, Usage:", "--nonsense, 2, Usage:", "--config=none.yaml, 1, There is no display"})
    void withoutADisplayItPrintsAMessage(String argument, int status, String expected) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var builder =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName(), argument);
        builder.environment().remove("DISPLAY");
        Process process = builder.redirectErrorStream(true).start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(expected)
                .doesNotContain("Exception");
        assertThat(process.waitFor()).isEqualTo(status);
    }
}
