package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.error.YAMLException;

/** The configuration file. It caches nothing, and any number of threads and processes may use the same file. */
public final class ConfigFile {
    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_BYTES = MAX_MEGABYTES << 20;

    private final Path path;
    private final ConfigFormat format;

    public ConfigFile(Path path) {
        this.path = path.toAbsolutePath();
        this.format = new ConfigFormat(this.path);
    }

    /** The named file, or else the one in {@code GPIB_WORKBENCH_CONFIG}, or else the platform's usual one. */
    public static ConfigFile locate(Optional<Path> named) {
        return new ConfigFile(named.orElseGet(() -> ConfigLocation.current().file()));
    }

    public Path path() {
        return path;
    }

    /** A file that is missing or empty holds {@link Configuration#EMPTY}. Nothing is created. */
    public Configuration load() throws GpibException {
        return read().configuration();
    }

    /**
     * Edits what the file holds now, and saves the result with the file's comments and unknown keys. Nothing is
     * created or written if the edit throws or changes nothing, or if the file cannot be loaded.
     *
     * @return what the file holds afterwards
     */
    public Configuration update(Edit edit) throws GpibException {
        Snapshot seen = read();
        Configuration wanted = edit.apply(seen.configuration());
        if (wanted.equals(seen.configuration())) {
            return wanted;
        }
        try {
            return UpdateLock.holding(path, () -> {
                Snapshot current = read();
                Configuration edited = current.equals(seen) ? wanted : edit.apply(current.configuration());
                if (!edited.equals(current.configuration())) {
                    AtomicFile.write(path, current.file().encode(rewrite(current, edited)));
                }
                return edited;
            });
        } catch (IOException e) {
            throw refusal(
                    "saved",
                    FileFailure.reason(e),
                    "Check that the file and its folder are writable and the disk has room, or name another file"
                            + " with --config.");
        }
    }

    private Snapshot read() throws GpibException {
        try {
            TextFile file = TextFile.decode(readBytes());
            return new Snapshot(file, format.read(file.text()));
        } catch (Fault fault) {
            throw fault.in(path);
        }
    }

    private byte[] readBytes() throws GpibException {
        if (Files.isDirectory(path)) {
            throw refusal("read", "It is a folder.", "Name a file, such as " + path.resolve("config.yaml") + ".");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw refusal(
                        "read", "It is larger than " + MAX_MEGABYTES + " MB.", "Check that it is the right file.");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            return new byte[0];
        } catch (IOException e) {
            throw refusal(
                    "read", FileFailure.reason(e), "Check its path and permissions, or name another with --config.");
        }
    }

    /** The new text is read back before it is trusted: a save must never leave a file that says something else. */
    private String rewrite(Snapshot current, Configuration edited) throws GpibException {
        String why = "The changed file would not read back the same.";
        try {
            String text = format.rewrite(current.file().text(), current.configuration(), edited);
            if (format.read(text).equals(edited)) {
                return text;
            }
        } catch (Fault | YAMLException | ClassCastException e) { // SnakeYAML miscasts some comments.
            why = "The change does not fit the file, or a comment in it is in a place where it cannot be kept.";
        }
        throw refusal("saved", why, "Make the change in a text editor. The file is as it was.");
    }

    private GpibException refusal(String verb, String why, String remedy) {
        return GpibException.badInput(
                new Problem("The configuration file " + path + " cannot be " + verb + ".", why, remedy));
    }

    /** A change to the configuration. It is applied again if someone else saves first, so it has no side effects. */
    public interface Edit {
        Configuration apply(Configuration current) throws GpibException;
    }

    private record Snapshot(TextFile file, Configuration configuration) {}
}
