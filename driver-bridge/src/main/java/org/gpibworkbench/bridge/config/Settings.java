package org.gpibworkbench.bridge.config;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of values for some fields. A field that is not set has its default value, and is not sent to the
 * driver.
 */
public final class Settings {
    public static final Settings NONE = new Settings(Map.of());

    private final Map<Field<?>, Object> values;

    private Settings(Map<Field<?>, Object> values) {
        this.values = values;
    }

    public boolean has(Field<?> field) {
        return values.containsKey(field);
    }

    public <T> T get(Field<T> field) {
        return field.cast(values.getOrDefault(field, field.defaultValue()));
    }

    /** The field's value as it is written in a file. */
    public <T> String text(Field<T> field) {
        return field.format(get(field));
    }

    /** The field's value as the window shows it. */
    public <T> String label(Field<T> field) {
        return field.show(get(field));
    }

    /** The field's value as {@code ibconfig} takes it. */
    public <T> int number(Field<T> field) {
        return field.toDriver(get(field));
    }

    /** Returns the EOS mode word that the four EOS fields define. */
    public Eos eos() {
        return new Eos(get(Fields.EOS_BYTE)
                | number(Fields.EOS_READ) * Eos.REOS
                | number(Fields.EOS_WRITE) * Eos.XEOS
                | number(Fields.EOS_8BIT) * Eos.BIN);
    }

    /**
     * Returns these settings with one field set. A value whose text is empty, such as an empty note, unsets the field.
     */
    public <T> Settings with(Field<T> field, T value) {
        if (value.equals(values.get(field))) {
            return this;
        } else if (field.format(value).isEmpty()) {
            return without(field);
        }
        var more = new HashMap<>(values);
        more.put(field, value);
        return new Settings(more);
    }

    public <T> Settings withText(Field<T> field, String text) throws GpibException {
        return with(field, field.parse(text));
    }

    /** Returns these settings with a value from {@code ibask}, which is ignored if it is out of range. */
    public <T> Settings withNumber(Field<T> field, int number) {
        return field.fromDriver(number).map(value -> with(field, value)).orElse(this);
    }

    public Settings without(Field<?> field) {
        return only(other -> !other.equals(field));
    }

    public Settings only(Predicate<Field<?>> kept) {
        var some = new HashMap<>(values);
        some.keySet().removeIf(kept.negate());
        return new Settings(some);
    }

    /** Returns these settings, with the values of {@code other} for the fields that are not set here. */
    public Settings over(Settings other) {
        var both = new HashMap<>(other.values);
        both.putAll(values);
        return new Settings(both);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.keySet().stream()
                .map(field -> field + "=" + text(field))
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
