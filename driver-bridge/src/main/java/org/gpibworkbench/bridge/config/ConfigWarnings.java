package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Collects the probable mistakes in a configuration file that do not stop it from loading. */
final class ConfigWarnings {
    private static final int MAX_LISTED = 20;
    private static final int MAX_QUOTED_LENGTH = 60;

    /** A shorter word is part of too many keys to suggest any of them. */
    private static final int MIN_PART_LENGTH = 3;

    private final Path file;
    private final List<? extends InterfaceType> types;
    private final List<Warning> listed = new ArrayList<>();
    private int unlisted;

    ConfigWarnings(Path file, List<? extends InterfaceType> types) {
        this.types = types;
        this.file = file;
    }

    /** Warns of each key in a section that is not among the known ones. The owner is what the section describes. */
    void checkKeys(YamlMapping section, List<String> known, String owner) {
        for (ScalarNode key : section.keysOtherThan(known)) {
            add(key, () -> unknownKey(key, known, owner));
        }
    }

    /** Warns of unknown keys in an entry's section, and of values with characters that were pasted from a web page. */
    void checkEntry(YamlMapping section, ConfigEntry entry) {
        checkKeys(section, keysOf(entry.fields()), describe(entry));
        for (Field<?> field : entry.fields()) {
            if (section.find(field.key()).map(YamlEntry::value).orElse(null) instanceof ScalarNode value
                    && isSuspect(field, value.getValue())) {
                add(value, () -> pastedValue(field, value));
            }
        }
    }

    /** Returns the warnings in the order of their lines. */
    List<Problem> toList() {
        Stream<Problem> rest = unlisted == 0
                ? Stream.empty()
                : Stream.of(new Problem(
                        file + " has " + unlisted + " more warnings.", "", "Fix those above to see the next ones."));
        return Stream.concat(
                        listed.stream()
                                .sorted(Comparator.comparingInt(Warning::line))
                                .map(Warning::problem),
                        rest)
                .toList();
    }

    /** Returns a sentence about a key in the section that may be a misspelling of one of these fields' keys. */
    static Optional<String> misspelling(YamlMapping section, List<Field<?>> fields) {
        List<String> known = keysOf(fields);
        return section.keysOtherThan(known).stream()
                .limit(MAX_LISTED)
                .flatMap(key -> nearest(key.getValue(), known)
                        .map(meant -> "The key " + quoted(key.getValue()) + " on line "
                                + ConfigSyntaxException.lineOf(key) + " is not known. " + NearestName.suggestion(meant))
                        .stream())
                .findFirst();
    }

    private void add(Node at, Supplier<Problem> problem) {
        if (listed.size() < MAX_LISTED) {
            listed.add(new Warning(ConfigSyntaxException.lineOf(at), problem.get()));
        } else {
            unlisted++;
        }
    }

    private Problem unknownKey(ScalarNode key, List<String> known, String owner) {
        String typed = key.getValue();
        Optional<String> correctPlace = correctPlaceOf(typed);
        String keys = "The keys here are " + String.join(", ", known) + ".";
        return new Problem(
                "The key " + quoted(typed) + " on line " + ConfigSyntaxException.lineOf(key) + " of " + file
                        + " is ignored.",
                ("It is not a key of " + owner + ". "
                                + PastedText.causeIn(typed)
                                        .or(() -> correctPlace)
                                        .orElse(""))
                        .strip(),
                correctPlace.isPresent()
                        ? "Move it, or check its indentation. " + keys
                        : nearest(typed, known).map(NearestName::suggestion).orElse(keys));
    }

    private Problem pastedValue(Field<?> field, ScalarNode value) {
        return new Problem(
                "The value of " + field + " on line " + ConfigSyntaxException.lineOf(value) + " of " + file
                        + " may be wrong.",
                PastedText.causeIn(value.getValue()).orElseThrow(),
                "It is used as it stands. Type it again, with plain quotes or none.");
    }

    /** A note is prose. A path or an alias may have any character too, so only curly quotes around one are suspect. */
    private static boolean isSuspect(Field<?> field, String value) {
        if (field.equals(Fields.NOTE)) {
            return false;
        } else if (field.input() == Field.Input.FILE || field.equals(Fields.ALIAS)) {
            return !value.isEmpty()
                    && Typography.asciiFor(value.charAt(0))
                            .filter(ascii -> ascii.equals("\"") || ascii.equals("'"))
                            .isPresent();
        }
        // Values of other types have been parsed, and so cannot hide a stray character.
        return field.defaultValue() instanceof String
                && PastedText.causeIn(value).isPresent();
    }

    /** Returns a sentence that says where a key belongs, if it is a valid key in the wrong place. */
    private Optional<String> correctPlaceOf(String typed) {
        String key = YamlMapping.fold(typed);
        if (InterfaceName.isOne(key)) {
            return Optional.of("An interface's name belongs one level below interfaces.");
        } else if (key.contains("::")) {
            return Optional.of("A VISA name belongs one level below instruments.");
        } else if (ConfigFormat.KEYS.contains(key)) {
            return Optional.of("It belongs at the top level, with no indentation.");
        }
        List<String> ids = types.stream()
                .filter(type -> keysOf(InterfaceConfig.fieldsOf(type)).contains(key))
                .map(InterfaceType::id)
                .toList();
        List<String> owners = new ArrayList<>();
        if (!ids.isEmpty()) {
            owners.add("an interface" + (ids.size() == types.size() ? "" : " of type " + String.join(" or ", ids)));
        }
        if (keysOf(InstrumentConfig.FIELDS).contains(key)) {
            owners.add("an instrument");
        }
        if (keysOf(DeviceTemplate.FIELDS).contains(key)) {
            owners.add("a template");
        }
        return owners.isEmpty() ? Optional.empty() : Optional.of("It belongs to " + String.join(" or ", owners) + ".");
    }

    /** Finds a key that is spelt almost the same, or else one that contains the typed key or is contained in it. */
    private static Optional<String> nearest(String typed, List<String> known) {
        String key = YamlMapping.fold(typed);
        return NearestName.to(key, known)
                .or(() -> known.stream()
                        .filter(other ->
                                key.contains(other) || (key.length() >= MIN_PART_LENGTH && other.contains(key)))
                        .min(Comparator.comparingInt(other -> Math.abs(other.length() - key.length()))));
    }

    private static String describe(ConfigEntry entry) {
        if (entry instanceof InterfaceConfig bus) {
            return "an interface of type " + bus.type().id();
        }
        return entry instanceof DeviceTemplate ? "a template" : "an instrument";
    }

    private static List<String> keysOf(List<Field<?>> fields) {
        return fields.stream().map(Field::key).toList();
    }

    private static String quoted(String key) {
        return '"' + (key.length() > MAX_QUOTED_LENGTH ? key.substring(0, MAX_QUOTED_LENGTH) + "..." : key) + '"';
    }

    private record Warning(int line, Problem problem) {}
}
