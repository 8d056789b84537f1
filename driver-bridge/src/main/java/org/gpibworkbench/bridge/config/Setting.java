package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** A key and its value in the file, quoted or not. */
record Setting(String key, Node value) {
    /** Adds the value to some settings. A relative path starts from the folder. */
    <T> Settings addTo(Settings settings, Field<T> field, Path folder) throws Fault {
        String text = text();
        try {
            T parsed = field.parse(text);
            return field.input() == Field.Input.FILE && !text.isBlank()
                    ? settings.withText(field, Notations.parsePath(text, folder).toString())
                    : settings.with(field, parsed);
        } catch (GpibException e) {
            throw new Fault(value, e.problem());
        }
    }

    <T> T as(Notation<T> notation) throws Fault {
        try {
            return notation.parser().parse(text());
        } catch (GpibException e) {
            throw new Fault(
                    value, key + " cannot be \"" + text() + "\".", e.problem().remedy());
        }
    }

    /** Whether the value is this one word. */
    boolean is(String word) {
        return value instanceof ScalarNode scalar
                && Section.fold(scalar.getValue()).equals(word);
    }

    private String text() throws Fault {
        if (value instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new Fault(value, key + " takes a single value.", "Write it on one line, as \"" + key + ": VALUE\".");
    }
}
