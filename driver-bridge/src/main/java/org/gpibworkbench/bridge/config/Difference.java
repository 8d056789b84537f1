package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One entry that two configurations disagree about. At least one side is present. */
public record Difference(Optional<Entry> before, Optional<Entry> after) {
    public static List<Difference> between(Configuration before, Configuration after) {
        Map<String, Entry> old = new LinkedHashMap<>();
        before.entries().forEach(entry -> old.put(entry.id(), entry));
        List<Difference> differences = new ArrayList<>();
        after.entries()
                .forEach(entry -> differences.add(
                        new Difference(Optional.ofNullable(old.remove(entry.id())), Optional.of(entry))));
        old.values().forEach(entry -> differences.add(new Difference(Optional.of(entry), Optional.empty())));
        differences.removeIf(difference -> difference.before.equals(difference.after));
        return differences;
    }

    public Entry entry() {
        return after.or(() -> before).orElseThrow();
    }

    /** A line such as {@code Change template DEV5: timeout 10s -> 3s}. */
    @Override
    public String toString() {
        Entry entry = entry();
        String subject = (entry instanceof Template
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

    private static String valueOf(Optional<Entry> side, Field<?> field) {
        return side.map(Entry::settings)
                .filter(settings -> settings.has(field))
                .map(settings -> settings.text(field))
                .orElse("default");
    }
}
