package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.jspecify.annotations.Nullable;

/** The definition of one setting, which the file format, the command line, the editors and the driver all use. */
public final class Field<T> {
    private final Group group;
    private final String key;
    private final String label;
    private final ValueFormat<T> valueFormat;
    private final T defaultValue;
    private final Optional<Option> option;
    private final String help;
    private final Usage usage;

    /**
     * @param key its name in the file and on the command line, in lower case with dashes
     * @param label its name in the window
     * @param defaultValue its value if none is set
     * @param help a sentence or two for the editor and for {@code gpibctl get --explain}
     */
    public Field(Group group, String key, String label, ValueFormat<T> valueFormat, T defaultValue, String help) {
        this(group, key, label, valueFormat, defaultValue, null, help);
    }

    Field(
            Group group,
            String key,
            String label,
            ValueFormat<T> valueFormat,
            T defaultValue,
            @Nullable Option option,
            String help) {
        this.group = group;
        this.key = key;
        this.label = label;
        this.valueFormat = valueFormat;
        this.defaultValue = defaultValue;
        this.option = Optional.ofNullable(option);
        this.help = help;
        this.usage = new Usage(valueFormat.input() == Input.FILE ? "FILE" : "VALUE", help);
    }

    private Field(Field<T> original, Usage usage) {
        this.group = original.group;
        this.key = original.key;
        this.label = original.label;
        this.valueFormat = original.valueFormat;
        this.defaultValue = original.defaultValue;
        this.option = original.option;
        this.help = original.help;
        this.usage = usage;
    }

    /** Returns this field with its own wording for {@code gpibctl add --help}, in place of its general help. */
    public Field<T> withUsage(String placeholder, String description) {
        return new Field<>(this, new Usage(placeholder, description));
    }

    public Usage usage() {
        return usage;
    }

    public Group group() {
        return group;
    }

    /** Returns the field's name in the file and on the command line. */
    public String key() {
        return key;
    }

    /** Returns the field's name in the window. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public Input input() {
        return valueFormat.input();
    }

    /** The labels of the values to offer. */
    public List<String> choices() {
        return valueFormat.choices().stream().map(valueFormat.labeller()).toList();
    }

    /** Returns the value that applies if none is set. */
    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the {@code ibconfig} option that this field sets, if it has one. */
    public Optional<Option> option() {
        return option;
    }

    /** Parses a value in any of the forms that the file, the command line and the window use. */
    public T parse(String text) throws GpibException {
        try {
            return valueFormat.parser().parse(text);
        } catch (GpibException e) {
            throw GpibException.badInput(new Problem(
                    key + " cannot be \"" + text.replaceAll("\\p{Cc}", "?") + "\".",
                    Typography.explain(text).orElse(""),
                    e.problem().remedy()));
        }
    }

    /** Formats a value for the configuration file. */
    public String format(T value) {
        return valueFormat.formatter().apply(value);
    }

    /** Formats a value for the window. */
    public String show(T value) {
        return valueFormat.labeller().apply(value);
    }

    /** Converts a value to the number that {@code ibconfig} takes. */
    int toDriver(T value) {
        if (value instanceof Boolean on) {
            return on ? 1 : 0;
        }
        return value instanceof Timeout timeout ? timeout.code() : (Integer) value;
    }

    /** Converts a number from {@code ibask} to a value, or returns empty if the number is out of range. */
    Optional<T> fromDriver(int number) {
        if (input() == Input.SUGGESTED) {
            return IntStream.of(number)
                    .filter(value -> (value & ~Eos.BYTE) == 0)
                    .mapToObj(this::cast)
                    .findFirst();
        }
        int wanted = input() == Input.SWITCH && number != 0 ? 1 : number;
        return valueFormat.choices().stream()
                .filter(value -> toDriver(value) == wanted)
                .findFirst();
    }

    @SuppressWarnings("unchecked") // Settings holds only values that were given for this field.
    T cast(Object value) {
        return (T) value;
    }

    /** Fields with the same key and help are one setting, even if they accept different values, as type fields do. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field<?> that && key.equals(that.key) && help.equals(that.help);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return key;
    }

    /**
     * How a field is described as a command-line option.
     *
     * @param placeholder what stands for its value, such as {@code FILE}; a switch has no value and does not show it
     */
    public record Usage(String placeholder, String description) {}

    /** The headings of an editor, in order. */
    public enum Group {
        NAME("Name"),
        CONNECTION("Connection"),
        GENERAL("General"),
        TERMINATION("Termination"),
        ADVANCED("Advanced");

        private final String title;

        Group(String title) {
            this.title = title;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    /** The kind of control in which a value is entered. */
    public enum Input {
        SWITCH,
        CHOICE,
        /** The value is typed, or picked from a list of common values. */
        SUGGESTED,
        TEXT,
        FILE
    }
}
