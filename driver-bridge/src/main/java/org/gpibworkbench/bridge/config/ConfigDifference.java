package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An entry that differs between two configurations. At least one of the two sides is present. */
public record ConfigDifference(Optional<ConfigEntry> before, Optional<ConfigEntry> after) {
    public static List<ConfigDifference> between(Configuration before, Configuration after) {
        Map<String, ConfigEntry> old = new LinkedHashMap<>();
        before.entries().forEach(entry -> old.put(entry.id(), entry));
        List<ConfigDifference> differences = new ArrayList<>();
        after.entries()
                .forEach(entry -> differences.add(
                        new ConfigDifference(Optional.ofNullable(old.remove(entry.id())), Optional.of(entry))));
        old.values().forEach(entry -> differences.add(new ConfigDifference(Optional.of(entry), Optional.empty())));
        differences.removeIf(difference -> difference.before.equals(difference.after));
        return differences;
    }

    public ConfigEntry entry() {
        return after.or(() -> before).orElseThrow();
    }

    /** Describes the difference in one line, such as {@code Change template DEV5: timeout 10s -> 3s}. */
    @Override
    public String toString() {
        ConfigEntry entry = entry();
        String subject = (entry instanceof DeviceTemplate
                        ? " template "
                        : entry instanceof InterfaceConfig ? " interface " : " instrument ")
                + entry.title();
        if (after.isEmpty()) {
            return "Remove" + subject;
        }
        List<String> values = entry.fields().stream()
                .filter(field -> !valueOf(before, field).equals(valueOf(after, field)))
                .map(field -> field + " " + (before.isPresent() ? valueOf(before, field) + " -> " : "")
                        + valueOf(after, field))
                .toList();
        return (before.isPresent() ? "Change" : "Add")
                + subject
                + (values.isEmpty() ? "" : ": " + String.join(", ", values));
    }

    private static String valueOf(Optional<ConfigEntry> side, Field<?> field) {
        return side.map(ConfigEntry::settings)
                .filter(settings -> settings.has(field))
                .map(settings -> settings.text(field))
                .orElse("default");
    }
}
