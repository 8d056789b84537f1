package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigLocationTest {
    private static final Path ROOT = Path.of("root").toAbsolutePath();

    @ParameterizedTest
    @CsvSource({
        "Linux,      UNRELATED,             ada/.config/gpib-workbench/config.yaml",
        "Linux,      HOME,                  set/.config/gpib-workbench/config.yaml",
        "Linux,      XDG_CONFIG_HOME,       set/gpib-workbench/config.yaml",
        "Linux,      GPIB_WORKBENCH_CONFIG, set",
        "Mac OS X,   UNRELATED,             ada/Library/Application Support/gpib-workbench/config.yaml",
        "Windows 11, HOME,                  ada/AppData/Roaming/gpib-workbench/config.yaml",
        "Windows 11, APPDATA,               set/gpib-workbench/config.yaml"
    })
    void followsThePlatform(String os, String variable, String expected) {
        var location = new ConfigLocation(
                OperatingSystem.named(os), Map.of(variable, ROOT.resolve("set").toString()), ROOT.resolve("ada"));

        assertThat(location.file()).isEqualTo(ROOT.resolve(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "Linux,      XDG_CONFIG_HOME,       ada/.local/state/gpib-workbench/errors.log",
        "Linux,      XDG_STATE_HOME,        set/gpib-workbench/errors.log",
        "Linux,      GPIB_WORKBENCH_CONFIG, set.log",
        "Mac OS X,   UNRELATED,             ada/Library/Logs/gpib-workbench/errors.log",
        "Windows 11, APPDATA,               ada/AppData/Local/gpib-workbench/errors.log",
        "Windows 11, LOCALAPPDATA,          set/gpib-workbench/errors.log"
    })
    void theLogFollowsThePlatformUnlessTheFileIsNamed(String os, String variable, String expected) {
        var location = new ConfigLocation(
                OperatingSystem.named(os), Map.of(variable, ROOT.resolve("set").toString()), ROOT.resolve("ada"));

        assertThat(ConfigFile.locate(Optional.empty(), location, InterfaceProviders.ALL)
                        .log())
                .isEqualTo(ROOT.resolve(expected));
        assertThat(ConfigFile.locate(Optional.of(ROOT.resolve("lab.yaml")), location, InterfaceProviders.ALL)
                        .log())
                .isEqualTo(ROOT.resolve("lab.yaml.log"));
    }

    @Test
    void ignoresEmptyAndRelativeVariables() {
        var location = new ConfigLocation(
                OperatingSystem.LINUX, Map.of("GPIB_WORKBENCH_CONFIG", "", "XDG_CONFIG_HOME", "x"), ROOT);

        assertThat(location.file()).isEqualTo(ROOT.resolve(".config/gpib-workbench/config.yaml"));
    }

    @Test
    void namedFileComesFirst() {
        assertThat(ConfigFile.locate(Optional.of(ROOT), InterfaceProviders.ALL).path())
                .isEqualTo(ROOT);
    }
}
