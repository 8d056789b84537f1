package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** A key and its value in the file, quoted or not. */
public record YamlEntry(String key, Node value) {
    /** Returns the settings with this value added. A relative path is resolved against {@code folder}. */
    <T> Settings addTo(Settings settings, Field<T> field, Path folder) throws ConfigSyntaxException {
        String text = text();
        try {
            T parsed = field.parse(text);
            return field.input() == Field.Input.FILE && !text.isBlank()
                    ? settings.withText(
                            field, ValueFormats.parsePath(text, folder).toString())
                    : settings.with(field, parsed);
        } catch (GpibException e) {
            throw new ConfigSyntaxException(value, e.problem());
        }
    }

    public <T> T as(ValueFormat<T> format) throws ConfigSyntaxException {
        try {
            return format.parser().parse(text());
        } catch (GpibException e) {
            throw new ConfigSyntaxException(
                    value, key + " cannot be \"" + text() + "\".", e.problem().remedy());
        }
    }

    /** Whether the value is this one word. */
    boolean is(String word) {
        return value instanceof ScalarNode scalar
                && YamlMapping.fold(scalar.getValue()).equals(word);
    }

    /** Returns the value, which must be a single one. */
    public String text() throws ConfigSyntaxException {
        if (value instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new ConfigSyntaxException(
                value, key + " takes a single value.", "Write it on one line, as \"" + key + ": VALUE\".");
    }
}
