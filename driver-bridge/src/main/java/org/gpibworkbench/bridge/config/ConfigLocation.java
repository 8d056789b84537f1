package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.util.OperatingSystem;

/** Locates a user's files according to the conventions of the platform. */
record ConfigLocation(OperatingSystem system, Map<String, String> environment, Path userHome) {
    static ConfigLocation current() {
        return new ConfigLocation(OperatingSystem.current(), System.getenv(), Path.of(System.getProperty("user.home")));
    }

    Path file() {
        return namedFile().orElseGet(() -> folder().resolve("config.yaml"));
    }

    Optional<Path> namedFile() {
        return variable("GPIB_WORKBENCH_CONFIG");
    }

    /** Returns the log file that belongs to the default configuration file. */
    Path log() {
        Path logs;
        if (isWindows()) {
            logs = variable("LOCALAPPDATA").orElse(home().resolve("AppData/Local"));
        } else {
            Path defaultFolder = home().resolve(system == OperatingSystem.MACOS ? "Library/Logs" : ".local/state");
            logs = variable("XDG_STATE_HOME").filter(Path::isAbsolute).orElse(defaultFolder);
        }
        return logs.resolve("gpib-workbench/errors.log");
    }

    /** Returns the machine-wide configuration file, which an administrator installs for all users. */
    Path machineFile() {
        Path shared = isWindows()
                ? variable("ProgramData").orElse(Path.of("C:/ProgramData"))
                : Path.of(system == OperatingSystem.MACOS ? "/Library/Application Support" : "/etc");
        return variable("GPIB_WORKBENCH_MACHINE_CONFIG").orElse(shared.resolve("gpib-workbench/config.yaml"));
    }

    /**
     * Returns the folder that {@code ~} stands for. Shells use {@code HOME}, which Java's {@code user.home} ignores.
     */
    Path home() {
        return isWindows() ? userHome : variable("HOME").orElse(userHome);
    }

    private Path folder() {
        if (isWindows()) {
            return variable("APPDATA").orElse(home().resolve("AppData/Roaming")).resolve("gpib-workbench");
        }
        Path defaultFolder =
                home().resolve(system == OperatingSystem.MACOS ? "Library/Application Support" : ".config");
        return variable("XDG_CONFIG_HOME")
                .filter(Path::isAbsolute)
                .orElse(defaultFolder)
                .resolve("gpib-workbench");
    }

    private boolean isWindows() {
        return system == OperatingSystem.WINDOWS;
    }

    private Optional<Path> variable(String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
