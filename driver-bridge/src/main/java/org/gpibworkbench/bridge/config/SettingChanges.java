package org.gpibworkbench.bridge.config;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * A change to some fields of an entry. The other fields keep their most recently saved values.
 *
 * @param fields the fields that change; a field that has no value is reset to its default
 */
public record SettingChanges(Set<Field<?>> fields, Settings values) {
    public static final SettingChanges NONE = new SettingChanges(Set.of(), Settings.NONE);

    public <T> SettingChanges set(Field<T> field, T value) {
        return new SettingChanges(reset(field).fields, values.with(field, value));
    }

    public <T> SettingChanges setText(Field<T> field, String text) throws GpibException {
        return set(field, field.parse(text));
    }

    public SettingChanges reset(Field<?> field) {
        return new SettingChanges(
                Stream.concat(fields.stream(), Stream.of(field)).collect(Collectors.toUnmodifiableSet()),
                values.without(field));
    }

    /** Returns these changes without the change to this field. */
    public SettingChanges without(Field<?> field) {
        return new SettingChanges(
                fields.stream().filter(other -> !other.equals(field)).collect(Collectors.toUnmodifiableSet()),
                values.without(field));
    }

    public Settings applyTo(Settings settings) {
        return values.over(settings.only(field -> !fields.contains(field)));
    }
}
