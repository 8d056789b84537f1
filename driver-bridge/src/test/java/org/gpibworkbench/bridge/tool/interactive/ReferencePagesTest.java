package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReferencePagesTest {
    private static final String COMMAND = "mvn test -pl driver-bridge -Dtest=ReferencePagesTest -Dreference.update";

    @Test
    void theCheckedInPagesAreCurrent() throws IOException {
        for (Map.Entry<String, String> page : ReferencePages.all().entrySet()) {
            Path file = Path.of("..", "docs", page.getKey());
            if (Boolean.getBoolean("reference.update")) {
                Files.writeString(file, page.getValue());
            }
            assertThat(Files.readString(file))
                    .withFailMessage("docs/%s is stale. Run: %s", page.getKey(), COMMAND)
                    .isEqualTo(page.getValue());
        }
    }
}
