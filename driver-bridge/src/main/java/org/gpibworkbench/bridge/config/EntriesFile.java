package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/**
 * A YAML file that users edit, which holds a version and one section of named entries. It has the configuration file's
 * limits, and saving one entry keeps the other entries and the comments.
 *
 * @param <T> what an entry is read as
 */
public final class EntriesFile<T> {
    private static final int MAX_ENTRIES = 1000;

    private final Path path;
    private final String kind;
    private final String section;
    private final EntryReader<T> reader;

    /**
     * Describes a file, without accessing it.
     *
     * @param kind what messages call the file
     * @param section the key that holds the entries
     */
    public EntriesFile(Path path, String kind, String section, EntryReader<T> reader) {
        this.path = path;
        this.kind = kind;
        this.section = section;
        this.reader = reader;
    }

    public Path path() {
        return path;
    }

    /** Reads the entries in the file's order. A missing file has none. */
    public List<T> load() throws GpibException {
        try {
            return parse(read().text());
        } catch (ConfigSyntaxException e) {
            throw e.in(kind, path, "");
        }
    }

    /** Reads the entries of a text that has the form of the whole file. */
    public List<T> parse(String text) throws ConfigSyntaxException {
        Optional<Node> document = YamlText.parse(text, MAX_ENTRIES / 10);
        if (document.isEmpty()) {
            return List.of();
        }
        YamlMapping root = YamlMapping.of(document.get(), ConfigFormat.VERSION_LINE);
        ConfigFormat.checkVersion(root);
        List<ScalarNode> unknown = root.keysOtherThan(List.of(ConfigFormat.VERSION, section));
        if (!unknown.isEmpty()) {
            throw new ConfigSyntaxException(
                    unknown.get(0),
                    "\"" + unknown.get(0).getValue() + "\" is not a key of the top level.",
                    "Put each entry under \"" + section + ":\", and indent it.");
        }
        return entriesOf(root.section(section, "NAME:"));
    }

    /** Reads the text of one entry, which starts with its name and a colon. */
    public T parseEntry(String text) throws ConfigSyntaxException {
        Optional<Node> document = YamlText.parse(text, MAX_ENTRIES / 10);
        List<T> entries = document.isPresent() ? entriesOf(YamlMapping.of(document.get(), "NAME:")) : List.of();
        if (entries.size() != 1) {
            throw new ConfigSyntaxException(
                    1,
                    "The text holds " + entries.size() + " entries, and one is needed.",
                    "Start with a name and a colon, and indent all the other lines.");
        }
        return entries.get(0);
    }

    /** Adds an entry, or replaces the one that has its name. The text must pass {@link #parseEntry}. */
    public void put(String text) throws GpibException {
        update(entries -> {
            Node entry = YamlText.parseWithComments(PastedText.withPlainSpaces(text) + "\n")
                    .orElseThrow();
            entries.putAll(YamlMapping.of(entry, "NAME:"));
        });
    }

    public void remove(String name) throws GpibException {
        update(entries -> entries.remove(name));
    }

    private List<T> entriesOf(YamlMapping mapping) throws ConfigSyntaxException {
        List<T> entries = new ArrayList<>();
        for (ScalarNode name : mapping.keys()) {
            if (entries.size() == MAX_ENTRIES) {
                throw new ConfigSyntaxException(
                        name, "There are more than " + MAX_ENTRIES + " entries.", "Remove those that are not used.");
            }
            entries.add(reader.read(name, mapping.section(name.getValue(), "KEY: VALUE")));
        }
        return entries;
    }

    private TextFile read() throws GpibException, ConfigSyntaxException {
        return TextFile.decode(TextFile.readIfPresent(path, kind));
    }

    private void update(Edit edit) throws GpibException {
        try {
            UpdateLock.holding(path, () -> {
                AtomicFile.write(path, edited(edit));
                return path;
            });
        } catch (IOException e) {
            throw FileFailure.unwritable(path, e);
        }
    }

    private byte[] edited(Edit edit) throws GpibException {
        try {
            TextFile file = read();
            parse(file.text());
            if (YamlText.hasOverlongCommentRun(file.text())) {
                throw GpibException.badInput(
                        path + " has too many comments in a row to be rewritten.", "Edit it in a text editor.");
            }
            String source = ConfigFormat.completed(PastedText.withPlainSpaces(file.text()));
            Node original = YamlText.parseWithComments(source)
                    .orElseThrow(() -> new ConfigSyntaxException(
                            1, "The file holds only a YAML directive.", "Remove the line that starts with %."));
            String droppedComments = YamlText.droppedComments(source, original);
            YamlMapping root = YamlMapping.of(original, ConfigFormat.VERSION_LINE);
            YamlMapping entries = root.section(section, "NAME:");
            edit.apply(entries);
            root.put(section, entries);
            Node rewritten = root.toNode();
            YamlMapping.copyComments(original, rewritten);
            String text = YamlText.format(rewritten) + droppedComments;
            parse(text);
            byte[] bytes = file.encode(text);
            if (bytes.length > TextFile.MAX_BYTES) {
                throw GpibException.badInput(
                        "Nothing was saved, because " + path + " would be larger than 8 MB.",
                        "Remove the entries that are not used.");
            }
            return bytes;
        } catch (ConfigSyntaxException e) {
            throw e.in(kind, path, " Nothing was saved.");
        }
    }

    /** Reads one entry from its name and its keys. */
    public interface EntryReader<T> {
        T read(ScalarNode name, YamlMapping keys) throws ConfigSyntaxException;
    }

    private interface Edit {
        void apply(YamlMapping entries) throws ConfigSyntaxException;
    }
}
