package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeConfigurationTest {
    @TempDir
    Path folder;

    /** At this size, an undo that sorts the entries again for each one that it takes back runs for minutes. */
    @Test
    void aLargeImportIsUndoneAfterAnotherChange() throws Exception {
        var file = new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL);
        var resource = new Resource(new InterfaceName(1), Address.of(5));
        List<DeviceTemplate> many = IntStream.range(0, 10_000)
                .mapToObj(n -> DeviceTemplate.at("t" + n, resource))
                .toList();
        DeviceTemplate later = DeviceTemplate.at("later", resource);

        SaveResult imported = file.update(current -> current.withAll(many));
        assertThat(imported.after().templates()).containsSequence(many.subList(8, 12));
        file.update(ConfigEdits.add(later));
        file.undo(imported);

        assertThat(file.load()).isEqualTo(Configuration.DEFAULT.with(later));
    }

    @Test
    void aFileWithAnOverlongRunOfCommentsLoadsButIsNotSaved() throws Exception {
        String text = "version: 1\n" + "#\n".repeat(YamlText.MAX_COMMENT_RUN + 1);
        var file = new ConfigFile(Files.writeString(folder.resolve("config.yaml"), text), InterfaceProviders.ALL);

        assertThat(file.load()).isEqualTo(Configuration.DEFAULT);
        assertThatThrownBy(() -> file.update(ConfigEdits.remove(DeviceTemplate.STANDARD.get(0))))
                .hasMessageContaining("more than 10000 lines of comments");
        assertThat(file.path()).hasContent(text);
    }
}
