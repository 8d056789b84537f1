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
 * The local computer, as its system files and environment variables describe it.
 *
 * @param root the root of the file system, against which absolute Unix paths are resolved
 */
public record HostMachine(Path root, Map<String, String> environment) {
    public static HostMachine current() {
        return new HostMachine(Path.of("/"), System.getenv());
    }

    /** Resolves an absolute Unix path against the root. */
    public Path file(String path) {
        return root.resolve(path.replaceFirst("^/+", ""));
    }

    /** Returns the text of a small system file without surrounding white space, or empty if the file cannot be read. */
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
