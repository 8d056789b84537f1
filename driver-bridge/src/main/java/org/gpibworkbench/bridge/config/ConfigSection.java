package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.ScalarNode;

/**
 * One of the file's three sections of named entries: interfaces, instruments or templates. A section holds only what
 * differs from the base configuration.
 */
abstract class ConfigSection<E extends ConfigEntry> {
    /** The value that is written in place of an entry's settings to remove an entry of the base configuration. */
    private static final String REMOVED = "removed";

    private final String key;
    private final String exampleName;
    private final String exampleSetting;
    private final Path folder;

    /** Creates a section whose relative paths are resolved against {@code folder}. */
    ConfigSection(String key, String exampleName, String exampleSetting, Path folder) {
        this.key = key;
        this.exampleName = exampleName;
        this.exampleSetting = exampleSetting;
        this.folder = folder;
    }

    abstract List<E> entriesOf(Configuration configuration);

    /** Returns an entry with this name and default settings. */
    abstract E named(String name) throws GpibException;

    /** Returns the named entry with the settings that its YAML mapping holds. */
    abstract E read(E named, YamlMapping section) throws ConfigSyntaxException, GpibException;

    /** The fields that an entry may have, before its settings are known. */
    List<Field<?>> possibleFields(E named) {
        return named.fields();
    }

    /**
     * Returns a value that stays the same when the entry is renamed, so that the old and the new entry can be matched.
     */
    Object renameKey(E entry) {
        return key;
    }

    final Settings read(YamlMapping section, List<Field<?>> fields) throws ConfigSyntaxException {
        Settings settings = Settings.NONE;
        for (Field<?> field : fields) {
            Optional<YamlEntry> setting = section.find(field.key());
            settings = setting.isPresent() ? setting.get().addTo(settings, field, folder) : settings;
        }
        return settings;
    }

    final List<E> read(YamlMapping root, Configuration base, ConfigWarnings warnings) throws ConfigSyntaxException {
        YamlMapping entriesByName = namesIn(root);
        Map<String, E> entries = byId(base);
        for (Map.Entry<String, ScalarNode> nameInFile : keys(root).entrySet()) {
            ScalarNode name = nameInFile.getValue();
            try {
                if (isRemoved(entriesByName, name.getValue())) {
                    entries.remove(nameInFile.getKey());
                } else {
                    YamlMapping section = entriesByName.section(name.getValue(), exampleSetting);
                    E entry = readOrExplain(name, section);
                    warnings.checkEntry(section, entry);
                    entries.put(nameInFile.getKey(), entry);
                }
            } catch (GpibException e) {
                throw new ConfigSyntaxException(name, e.problem());
            }
        }
        return List.copyOf(entries.values());
    }

    /** Reads an entry. If a required key is missing, the error points out any key that may be a misspelling of it. */
    private E readOrExplain(ScalarNode name, YamlMapping section) throws ConfigSyntaxException, GpibException {
        E named = named(name.getValue());
        try {
            return read(named, section);
        } catch (GpibException incomplete) {
            var error = new ConfigSyntaxException(name, incomplete.problem());
            throw ConfigWarnings.misspelling(section, possibleFields(named))
                    .map(error::because)
                    .orElse(error);
        }
    }

    /**
     * Updates the section with the fewest changes. A renamed entry keeps its position, its comments and its unknown
     * keys.
     */
    final void rewrite(YamlMapping root, Configuration base, Configuration before, Configuration after)
            throws ConfigSyntaxException {
        if (entriesOf(before).equals(entriesOf(after))) {
            return;
        }
        YamlMapping entriesByName = namesIn(root);
        Map<String, ScalarNode> keys = keys(root);
        Map<String, E> inherited = byId(base);
        Map<String, E> old = byId(before);
        Map<String, E> now = byId(after);
        Map<Object, List<E>> removed = old.values().stream()
                .filter(entry -> !now.containsKey(entry.id()))
                .collect(Collectors.groupingBy(
                        this::renameKey, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        for (E entry : now.values()) {
            E previous = old.get(entry.id());
            ScalarNode nameInFile = keys.get(entry.id());
            if (previous == null) {
                Optional.ofNullable(nameInFile).ifPresent(marker -> entriesByName.remove(marker.getValue()));
                List<E> candidates = removed.getOrDefault(renameKey(entry), List.of());
                previous = candidates.size() == 1 ? candidates.get(0) : null;
                nameInFile = previous == null ? null : keys.remove(previous.id());
            }
            if (!entry.equals(previous) && (nameInFile != null || !entry.equals(inherited.get(entry.id())))) {
                write(entriesByName, nameInFile == null ? null : nameInFile.getValue(), previous, entry);
            }
        }
        for (E entry : removed.values().stream().flatMap(List::stream).toList()) {
            Optional.ofNullable(keys.get(entry.id()))
                    .ifPresent(nameInFile -> entriesByName.remove(nameInFile.getValue()));
            if (inherited.containsKey(entry.id())) {
                entriesByName.put(entry.title(), REMOVED, true);
            }
        }
        root.put(key, entriesByName);
    }

    /**
     * Writes one entry. An unchanged value keeps the form in which it was typed, such as {@code 0x0A} or a relative
     * path.
     */
    private void write(YamlMapping entriesByName, @Nullable String spelling, @Nullable E previous, E entry)
            throws ConfigSyntaxException {
        String name = spelling != null && previous != null && previous.title().equals(entry.title())
                ? spelling
                : entry.title();
        if (spelling != null && !spelling.equals(name)) {
            entriesByName.rename(spelling, name);
        }
        YamlMapping section = entriesByName.section(name, exampleSetting);
        Settings before = previous == null ? Settings.NONE : previous.settings();
        Settings after = entry.settings();
        for (Field<?> field : entry.fields()) {
            if (!after.has(field)) {
                // A key that the previous type of interface ignored would otherwise take effect.
                if (before.has(field) || (previous != null && !previous.fields().contains(field))) {
                    section.remove(field.key());
                }
            } else if (!after.get(field).equals(before.get(field))
                    || !before.has(field)
                    || section.find(field.key()).isEmpty()) {
                section.put(field.key(), after.text(field), after.get(field) instanceof String);
            }
        }
        entriesByName.put(name, section);
    }

    /** Returns the entries' names as they are spelt in the file, indexed by id. */
    final Map<String, ScalarNode> keys(YamlMapping root) throws ConfigSyntaxException {
        Map<String, ScalarNode> keys = new LinkedHashMap<>();
        for (ScalarNode name : namesIn(root).keys()) {
            try {
                ScalarNode first = keys.put(named(name.getValue()).id(), name);
                if (first != null) {
                    throw YamlMapping.duplicate(name, first);
                }
            } catch (GpibException e) {
                throw new ConfigSyntaxException(name, e.problem());
            }
        }
        return keys;
    }

    private YamlMapping namesIn(YamlMapping root) throws ConfigSyntaxException {
        return root.names(key, exampleName + ":");
    }

    private static boolean isRemoved(YamlMapping entriesByName, String name) {
        return entriesByName.find(name).filter(value -> value.is(REMOVED)).isPresent();
    }

    private Map<String, E> byId(Configuration configuration) {
        Map<String, E> entries = new LinkedHashMap<>();
        entriesOf(configuration).forEach(entry -> entries.put(entry.id(), entry));
        return entries;
    }
}
