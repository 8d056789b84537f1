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
 * A user's configuration file, on top of the machine's if there is one. Any number of threads and processes may use the
 * same file: every call reads it again, and only parsing is skipped if its text has not changed.
 */
public final class ConfigFile {
    private static final String KIND = "configuration file";

    private final Path path;
    private final Optional<Path> machine;
    private final Path log;
    private final List<InterfaceType> types;
    private final ConfigBackup goodCopy;
    private volatile @Nullable Parsed latest;

    /** The types are the kinds of interface that the file may name. */
    public ConfigFile(Path path, List<? extends InterfaceType> types) {
        this(path, Optional.empty(), types);
    }

    /** An administrator changes the machine's file by naming it as their own. */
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

    /** The named file, or else the one in {@code GPIB_WORKBENCH_CONFIG}, or else the platform's usual one. */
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

    /** The path with its links followed, as far as it exists. Every process that uses this file gets the same. */
    public Path realPath() {
        return real(path.normalize());
    }

    /** Where unexpected exceptions go: beside a file that was named, and otherwise where the platform keeps logs. */
    public Path log() {
        return log;
    }

    /** A file that is missing or empty changes nothing about the defaults. Nothing is created. */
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

    /** Why nothing can be saved, if that is so. */
    public Optional<Problem> readOnly() throws GpibException {
        Optional<Problem> locked = lock(readMachine());
        return locked.isPresent() || !AtomicFile.isReadOnly(path)
                ? locked
                : Optional.of(new Problem(
                        "The settings are read-only.",
                        "You may not write " + path + ".",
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
        return locking(() -> {
            Snapshot current = read();
            Configuration edited = current.equals(seen)
                    ? wanted
                    : edit.apply(current.configuration()).checked();
            String text = rewrite(current, edited);
            write(current.file().encode(text));
            return new SaveResult(current.configuration(), edited, current.file(), text);
        });
    }

    /** Takes a save back: the very text, if nothing was saved since, and otherwise the entries that it changed. */
    public void undo(SaveResult saved) throws GpibException {
        boolean restored = locking(() -> {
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

    /** Whether the file is broken, and {@link #restore} can mend that. */
    public boolean canRestore() {
        try {
            var format = new ConfigFormat(path, readMachine().configuration(), types);
            return goodCopy.isBetter(format);
        } catch (GpibException machineIsBroken) {
            return false;
        }
    }

    /** Puts the last good copy in place of a broken file, and returns where that now is. */
    public Path restore() throws GpibException {
        if (!canRestore()) {
            load();
            throw GpibException.badInput(path + " is not broken.", "There is nothing to restore.");
        }
        return locking(goodCopy::restore);
    }

    /** Calls back from a thread of its own whenever either file has changed, until it is closed. */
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
        } catch (ConfigSyntaxException fault) {
            String offer = "\nOr go back to the last good copy, " + goodCopy.path() + ", which gpibctl restore does.";
            throw fault.in(KIND, path, goodCopy.isBetter(format) ? offer : "");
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
        } catch (ConfigSyntaxException fault) {
            throw fault.in(kind, file, "");
        }
    }

    private Optional<Problem> lock(ConfigFormat.Document shared) {
        return shared.lock()
                .map(reason -> new Problem(
                        "The settings are read-only.",
                        ("An administrator has locked them for this machine. " + reason).strip(),
                        "Scanning and talking to instruments still work. Whoever may write " + machine.orElse(path)
                                + " can change it by naming it with --config."));
    }

    private void write(byte[] content) throws IOException {
        AtomicFile.write(path, content);
        goodCopy.keep(content);
    }

    private <T> T locking(UpdateLock.Update<T> update) throws GpibException {
        try {
            return UpdateLock.holding(path, update);
        } catch (IOException e) {
            throw notSaved(
                    FileFailure.reason(e),
                    "Check that the file and its folder are writable and the disk has room, or name another file with --config.");
        }
    }

    /** The new text is read back before it is trusted: a save must never leave a file that says something else. */
    private String rewrite(Snapshot current, Configuration edited) throws GpibException {
        var format = new ConfigFormat(path, current.base(), types);
        if (YamlText.hasOverlongCommentRun(current.file().text())) {
            throw notSaved(
                    "It has more than " + YamlText.MAX_COMMENT_RUN + " lines of comments or blank lines in a row.",
                    "Remove some of them in a text editor. The file is as it was.");
        }
        String why = "The changed file would not read back the same.";
        try {
            String text = format.rewrite(current.file().text(), current.configuration(), edited);
            if (current.file().encode(text).length > TextFile.MAX_BYTES) {
                throw notSaved("It would be larger than 8 MB.", "Remove some templates. The file is as it was.");
            } else if (parse(text, current.base()).configuration().equals(edited)) {
                return text;
            }
        } catch (ConfigSyntaxException | YAMLException | ClassCastException e) { // SnakeYAML miscasts some comments.
            why = "The change does not fit the file, or a comment in it is in a place where it cannot be kept.";
        }
        throw notSaved(why, "Make the change in a text editor. The file is as it was.");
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
