package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.util.OperatingSystem;

/** Where a user's files are, by the customs of the platform. */
record ConfigLocation(OperatingSystem system, Map<String, String> environment, Path account) {
    static ConfigLocation current() {
        return new ConfigLocation(OperatingSystem.current(), System.getenv(), Path.of(System.getProperty("user.home")));
    }

    Path file() {
        return namedFile().orElseGet(() -> folder().resolve("config.yaml"));
    }

    Optional<Path> namedFile() {
        return variable("GPIB_WORKBENCH_CONFIG");
    }

    /** The log that goes with the usual configuration file. */
    Path log() {
        Path logs;
        if (isWindows()) {
            logs = variable("LOCALAPPDATA").orElse(home().resolve("AppData/Local"));
        } else {
            Path usual = home().resolve(system == OperatingSystem.MACOS ? "Library/Logs" : ".local/state");
            logs = variable("XDG_STATE_HOME").filter(Path::isAbsolute).orElse(usual);
        }
        return logs.resolve("gpib-workbench/errors.log");
    }

    /** The file that an administrator puts in place for every user. */
    Path machineFile() {
        Path shared = isWindows()
                ? variable("ProgramData").orElse(Path.of("C:/ProgramData"))
                : Path.of(system == OperatingSystem.MACOS ? "/Library/Application Support" : "/etc");
        return variable("GPIB_WORKBENCH_MACHINE_CONFIG").orElse(shared.resolve("gpib-workbench/config.yaml"));
    }

    /** What {@code ~} stands for. Java's {@code user.home} ignores {@code HOME}, which shells go by. */
    Path home() {
        return isWindows() ? account : variable("HOME").orElse(account);
    }

    private Path folder() {
        if (isWindows()) {
            return variable("APPDATA").orElse(home().resolve("AppData/Roaming")).resolve("gpib-workbench");
        }
        Path usual = home().resolve(system == OperatingSystem.MACOS ? "Library/Application Support" : ".config");
        return variable("XDG_CONFIG_HOME")
                .filter(Path::isAbsolute)
                .orElse(usual)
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
