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

/** One of the file's three lists of named entries. It holds only what differs from a base. */
abstract class ConfigSection<E extends ConfigEntry> {
    /** In place of settings, it takes an entry of the base away. */
    private static final String REMOVED = "removed";

    private final String key;
    private final String exampleName;
    private final String exampleSetting;
    private final Path folder;

    /** Relative paths start from the folder. */
    ConfigSection(String key, String exampleName, String exampleSetting, Path folder) {
        this.key = key;
        this.exampleName = exampleName;
        this.exampleSetting = exampleSetting;
        this.folder = folder;
    }

    abstract List<E> entriesOf(Configuration configuration);

    /** An entry with this name and default settings. */
    abstract E named(String name) throws GpibException;

    /** That entry, with the settings in its section. */
    abstract E read(E named, YamlMapping section) throws ConfigSyntaxException, GpibException;

    /** The fields that an entry may have, before its settings are known. */
    List<Field<?>> possibleFields(E named) {
        return named.fields();
    }

    /** What an entry that was renamed has in common with the one that it was. */
    Object trait(E entry) {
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
        YamlMapping shelf = namesIn(root);
        Map<String, E> entries = byId(base);
        for (Map.Entry<String, ScalarNode> spelt : keys(root).entrySet()) {
            ScalarNode name = spelt.getValue();
            try {
                if (isRemoved(shelf, name.getValue())) {
                    entries.remove(spelt.getKey());
                } else {
                    YamlMapping section = shelf.section(name.getValue(), exampleSetting);
                    E entry = readOrExplain(name, section);
                    warnings.checkEntry(section, entry);
                    entries.put(spelt.getKey(), entry);
                }
            } catch (GpibException e) {
                throw new ConfigSyntaxException(name, e.problem());
            }
        }
        return List.copyOf(entries.values());
    }

    /** A required key that seems to be missing may only be misspelt. */
    private E readOrExplain(ScalarNode name, YamlMapping section) throws ConfigSyntaxException, GpibException {
        E named = named(name.getValue());
        try {
            return read(named, section);
        } catch (GpibException incomplete) {
            var fault = new ConfigSyntaxException(name, incomplete.problem());
            throw ConfigWarnings.misspelling(section, possibleFields(named))
                    .map(fault::because)
                    .orElse(fault);
        }
    }

    /** Changes as little as it takes. An entry that is renamed keeps its place, its comments and its unknown keys. */
    final void rewrite(YamlMapping root, Configuration base, Configuration before, Configuration after)
            throws ConfigSyntaxException {
        if (entriesOf(before).equals(entriesOf(after))) {
            return;
        }
        YamlMapping shelf = namesIn(root);
        Map<String, ScalarNode> keys = keys(root);
        Map<String, E> inherited = byId(base);
        Map<String, E> old = byId(before);
        Map<String, E> now = byId(after);
        Map<Object, List<E>> gone = old.values().stream()
                .filter(entry -> !now.containsKey(entry.id()))
                .collect(Collectors.groupingBy(
                        this::trait, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        for (E entry : now.values()) {
            E was = old.get(entry.id());
            ScalarNode spelt = keys.get(entry.id());
            if (was == null) {
                Optional.ofNullable(spelt).ifPresent(marker -> shelf.remove(marker.getValue()));
                List<E> candidates = gone.getOrDefault(trait(entry), List.of());
                was = candidates.size() == 1 ? candidates.get(0) : null;
                spelt = was == null ? null : keys.remove(was.id());
            }
            if (!entry.equals(was) && (spelt != null || !entry.equals(inherited.get(entry.id())))) {
                write(shelf, spelt == null ? null : spelt.getValue(), was, entry);
            }
        }
        for (E entry : gone.values().stream().flatMap(List::stream).toList()) {
            Optional.ofNullable(keys.get(entry.id())).ifPresent(spelt -> shelf.remove(spelt.getValue()));
            if (inherited.containsKey(entry.id())) {
                shelf.put(entry.title(), REMOVED, true);
            }
        }
        root.put(key, shelf);
    }

    /** A value that has not changed stays as it was typed, such as {@code 0x0A} or a relative path. */
    private void write(YamlMapping shelf, @Nullable String spelling, @Nullable E was, E entry)
            throws ConfigSyntaxException {
        String name = spelling != null && was != null && was.title().equals(entry.title()) ? spelling : entry.title();
        if (spelling != null && !spelling.equals(name)) {
            shelf.rename(spelling, name);
        }
        YamlMapping section = shelf.section(name, exampleSetting);
        Settings before = was == null ? Settings.NONE : was.settings();
        Settings after = entry.settings();
        for (Field<?> field : entry.fields()) {
            if (!after.has(field)) {
                // A key that meant nothing to another type of interface would begin to count.
                if (before.has(field) || (was != null && !was.fields().contains(field))) {
                    section.remove(field.key());
                }
            } else if (!after.get(field).equals(before.get(field))
                    || !before.has(field)
                    || section.find(field.key()).isEmpty()) {
                section.put(field.key(), after.text(field), after.get(field) instanceof String);
            }
        }
        shelf.put(name, section);
    }

    /** The names as they are spelt in the file, by id. */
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

    private static boolean isRemoved(YamlMapping shelf, String name) {
        return shelf.find(name).filter(value -> value.is(REMOVED)).isPresent();
    }

    private Map<String, E> byId(Configuration configuration) {
        Map<String, E> entries = new LinkedHashMap<>();
        entriesOf(configuration).forEach(entry -> entries.put(entry.id(), entry));
        return entries;
    }
}
