package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TypedPathTest {
    @Test
    void takesAPathAsItWasPasted() throws Exception {
        assertThat(TypedPath.parse(" \"my logs/a.csv\" "))
                .contains(Path.of("my logs/a.csv").toAbsolutePath());
        assertThat(TypedPath.parse("~/a.csv"))
                .contains(ConfigLocation.current().home().resolve("a.csv"));
        assertThat(TypedPath.parse(" ")).isEmpty();
    }

    @Test
    void refusesWhatNoFileCanBeCalled() {
        assertThatThrownBy(() -> TypedPath.parse("a\0b")).hasMessageContaining("cannot be a file's name");
    }
}
