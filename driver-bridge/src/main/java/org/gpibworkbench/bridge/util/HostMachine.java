package org.gpibworkbench.bridge.util;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The computer, as far as files and the environment describe it.
 *
 * @param root that of the file system, under which the fixed Unix folders lie
 */
public record HostMachine(Path root, Map<String, String> environment) {
    public static HostMachine current() {
        return new HostMachine(Path.of("/"), System.getenv());
    }

    /** Where an absolute Unix path is. */
    public Path file(String path) {
        return root.resolve(path.replaceFirst("^/+", ""));
    }

    /** A small system file's text, stripped. Empty if it cannot be read. */
    public Optional<String> read(String path) {
        try {
            return Optional.of(
                    Files.readString(file(path), StandardCharsets.ISO_8859_1).strip());
        } catch (IOException | InvalidPathException absent) {
            return Optional.empty();
        }
    }

    /** The first of these variables that is set and not empty. */
    public Optional<String> variable(String... names) {
        return Stream.of(names)
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    public String user() {
        return variable("USER", "LOGNAME", "USERNAME").orElseGet(() -> System.getProperty("user.name"));
    }
}
