package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.FileWatcher;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * A user's configuration file, which overrides the machine-wide file if there is one. Any number of threads and
 * processes may use the same file. Every call reads the file again, but skips parsing if the text has not changed.
 */
public final class ConfigFile {
    private static final String KIND = "configuration file";

    private final Path path;
    private final Optional<Path> machine;
    private final Path log;
    private final List<InterfaceType> types;
    private final ConfigBackup goodCopy;
    private volatile @Nullable Parsed latest;

    /**
     * Creates a configuration file with no machine-wide file. The types are the kinds of interface that it may name.
     */
    public ConfigFile(Path path, List<? extends InterfaceType> types) {
        this(path, Optional.empty(), types);
    }

    /**
     * Creates a configuration file that overrides a machine-wide file. An administrator edits the machine-wide file by
     * passing it as {@code path}.
     */
    public ConfigFile(Path path, Optional<Path> machine, List<? extends InterfaceType> types) {
        this(path, machine, Path.of(path + ".log"), types);
    }

    private ConfigFile(Path path, Optional<Path> machine, Path log, List<? extends InterfaceType> types) {
        this.types = List.copyOf(types);
        this.path = path.toAbsolutePath();
        this.log = log.toAbsolutePath();
        this.machine = machine.map(Path::toAbsolutePath)
                .filter(other -> !other.normalize().equals(this.path.normalize()));
        this.goodCopy = new ConfigBackup(this.path);
    }

    /**
     * Returns the named file, or else the one in {@code GPIB_WORKBENCH_CONFIG}, or else the platform's default file.
     */
    public static ConfigFile locate(Optional<Path> named, List<? extends InterfaceType> types) {
        return locate(named, ConfigLocation.current(), types);
    }

    static ConfigFile locate(Optional<Path> named, ConfigLocation location, List<? extends InterfaceType> types) {
        Optional<Path> machine = Optional.of(location.machineFile());
        Path file = named.orElseGet(location::file);
        return named.isPresent() || location.namedFile().isPresent()
                ? new ConfigFile(file, machine, types)
                : new ConfigFile(file, machine, location.log(), types);
    }

    /** The kinds of interface that the file may name. */
    public List<InterfaceType> types() {
        return types;
    }

    public Path path() {
        return path;
    }

    /**
     * Returns the path with symbolic links resolved, as far as the path exists. Every process that uses this file gets
     * the same result.
     */
    public Path realPath() {
        return real(path.normalize());
    }

    /**
     * Returns the log file for unexpected exceptions. It is beside a configuration file that the user named, and
     * otherwise in the platform's log folder.
     */
    public Path log() {
        return log;
    }

    /** Loads the configuration. A missing or empty file gives the defaults, and no file is created. */
    public Configuration load() throws GpibException {
        return read().configuration();
    }

    /** Lists the unknown keys and suspect values in both files. A broken file has none, since {@link #load} reports it. */
    public List<Problem> warnings() {
        try {
            return read().warnings();
        } catch (GpibException broken) {
            return List.of();
        }
    }

    /** Returns the reason that settings cannot be saved, or empty if they can. */
    public Optional<Problem> readOnly() throws GpibException {
        Optional<Problem> locked = lock(readMachine());
        return locked.isPresent() || !AtomicFile.isReadOnly(path)
                ? locked
                : Optional.of(new Problem(
                        "The settings are read-only.",
                        "You do not have permission to write " + path + ".",
                        "Change its permissions, or name another file with --config."));
    }

    /**
     * Edits what the file holds now, and saves the result with the file's comments and unknown keys. Nothing is
     * created or written if the edit throws or changes nothing, or if the file cannot be loaded.
     */
    public SaveResult update(ConfigEdit edit) throws GpibException {
        Snapshot seen = read();
        if (seen.lock().isPresent()) {
            throw GpibException.badInput(seen.lock().get());
        }
        Configuration wanted = edit.apply(seen.configuration()).checked();
        if (wanted.equals(seen.configuration())) {
            return new SaveResult(wanted, wanted, seen.file(), seen.file().text());
        }
        return withLock(() -> {
            Snapshot current = read();
            Configuration edited = current.equals(seen)
                    ? wanted
                    : edit.apply(current.configuration()).checked();
            String text = rewrite(current, edited);
            write(current.file().encode(text));
            return new SaveResult(current.configuration(), edited, current.file(), text);
        });
    }

    /**
     * Undoes a save. If nothing has been saved since, the exact previous text is restored. Otherwise only the entries
     * that the save changed are reverted.
     */
    public void undo(SaveResult saved) throws GpibException {
        boolean restored = withLock(() -> {
            boolean untouched = read().file().text().equals(saved.text());
            if (untouched) {
                write(saved.original().encode(saved.original().text()));
            }
            return untouched;
        });
        if (!restored) {
            update(saved::revert);
        }
    }

    /** Refreshes the last good copy from a file that was edited by hand, if it loads. */
    public void keepGoodCopy() throws GpibException {
        TextFile file = read().file();
        if (!file.text().isBlank()) {
            goodCopy.keep(file.encode(file.text()));
        }
    }

    /** Returns whether the file is broken and {@link #restore} can fix it. */
    public boolean canRestore() {
        try {
            var format = new ConfigFormat(path, readMachine().configuration(), types);
            return goodCopy.canRestore(format);
        } catch (GpibException machineIsBroken) {
            return false;
        }
    }

    /** Replaces a broken file with the last good copy, and returns the path where the broken file is kept. */
    public Path restore() throws GpibException {
        if (!canRestore()) {
            load();
            throw GpibException.badInput(path + " is not broken.", "There is nothing to restore.");
        }
        return withLock(goodCopy::restore);
    }

    /**
     * Runs the callback on a background thread whenever the user's file or the machine-wide file changes, until the
     * watcher is closed.
     */
    public FileWatcher watch(Runnable changed) {
        return new FileWatcher(Stream.concat(Stream.of(path), machine.stream()).toList(), changed);
    }

    private Snapshot read() throws GpibException {
        ConfigFormat.Document shared = readMachine();
        var format = new ConfigFormat(path, shared.configuration(), types);
        if (shared.lock().isPresent()) {
            return new Snapshot(
                    TextFile.EMPTY, shared.configuration(), shared.configuration(), lock(shared), shared.warnings());
        }
        try {
            TextFile file = TextFile.decode(TextFile.readIfPresent(path, KIND));
            ConfigFormat.Document own = parse(file.text(), shared.configuration());
            return new Snapshot(
                    file,
                    shared.configuration(),
                    own.configuration(),
                    Optional.empty(),
                    Stream.concat(shared.warnings().stream(), own.warnings().stream())
                            .toList());
        } catch (ConfigSyntaxException error) {
            String restoreHint = "\nOr run gpibctl restore to go back to the last good copy, " + goodCopy.path() + ".";
            throw error.in(KIND, path, goodCopy.canRestore(format) ? restoreHint : "");
        }
    }

    private ConfigFormat.Document parse(String text, Configuration base) throws ConfigSyntaxException {
        Parsed parsed = latest;
        if (parsed == null || !parsed.text().equals(text) || !parsed.base().equals(base)) {
            parsed = new Parsed(text, base, new ConfigFormat(path, base, types).read(text));
            latest = parsed;
        }
        return parsed.document();
    }

    private ConfigFormat.Document readMachine() throws GpibException {
        Path file = machine.orElse(path);
        String kind = "machine-wide " + KIND;
        try {
            byte[] bytes = machine.isPresent() ? TextFile.readIfPresent(file, kind) : new byte[0];
            return new ConfigFormat(file, Configuration.DEFAULT, types)
                    .read(TextFile.decode(bytes).text());
        } catch (ConfigSyntaxException error) {
            throw error.in(kind, file, "");
        }
    }

    private Optional<Problem> lock(ConfigFormat.Document shared) {
        return shared.lock()
                .map(reason -> new Problem(
                        "The settings are read-only.",
                        ("An administrator has locked them for this machine. " + reason).strip(),
                        "Scanning and talking to instruments still work. Anyone who can write " + machine.orElse(path)
                                + " can change it by naming it with --config."));
    }

    private void write(byte[] content) throws IOException {
        AtomicFile.write(path, content);
        goodCopy.keep(content);
    }

    private <T> T withLock(UpdateLock.Update<T> update) throws GpibException {
        try {
            return UpdateLock.holding(path, update);
        } catch (IOException e) {
            throw notSaved(
                    FileFailure.reason(e),
                    "Check that the file and its folder are writable and the disk has room, or name another file with --config.");
        }
    }

    /** Returns the file's new text, after parsing it again to verify that it holds exactly the edited configuration. */
    private String rewrite(Snapshot current, Configuration edited) throws GpibException {
        var format = new ConfigFormat(path, current.base(), types);
        if (YamlText.hasOverlongCommentRun(current.file().text())) {
            throw notSaved(
                    "It has more than " + YamlText.MAX_COMMENT_RUN + " lines of comments or blank lines in a row.",
                    "Remove some of them in a text editor. The file has not been changed.");
        }
        String why = "The saved file would not load with the same settings.";
        try {
            String text = format.rewrite(current.file().text(), current.configuration(), edited);
            if (current.file().encode(text).length > TextFile.MAX_BYTES) {
                throw notSaved(
                        "It would be larger than 8 MB.", "Remove some templates. The file has not been changed.");
            } else if (parse(text, current.base()).configuration().equals(edited)) {
                return text;
            }
        } catch (ConfigSyntaxException | YAMLException | ClassCastException e) { // SnakeYAML miscasts some comments.
            why =
                    "The change cannot be applied to the file's layout, or a comment is in a place where it cannot be kept.";
        }
        throw notSaved(why, "Make the change in a text editor. The file has not been changed.");
    }

    private GpibException notSaved(String why, String remedy) {
        return GpibException.badInput(new Problem("The " + KIND + " " + path + " cannot be saved.", why, remedy));
    }

    private record Snapshot(
            TextFile file,
            Configuration base,
            Configuration configuration,
            Optional<Problem> lock,
            List<Problem> warnings) {}

    private record Parsed(String text, Configuration base, ConfigFormat.Document document) {}

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(path.getFileName());
        }
    }
}
