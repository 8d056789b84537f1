package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text with fields in braces, in the syntax of Python's {@code str.format}.
 *
 * @param tail the text after the last field
 */
record FormatString(List<Slot> slots, String tail) {
    /** The maximum number of characters in one reply. */
    static final int MAX_LENGTH = 16 << 20;

    private static final Pattern FIELD =
            Pattern.compile("([^!:\\[{]*+)((?:\\[[^\\]]++]){0,8})(?:!([rsa]))?(?::([^{]*+))?");
    private static final Pattern INDEX = Pattern.compile("\\[([^\\]]++)]");

    static FormatString parse(String text) throws FormatException {
        List<Slot> slots = new ArrayList<>();
        var literal = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            boolean doubled = text.startsWith("{{", at) || text.startsWith("}}", at);
            if (doubled || (c != '{' && c != '}')) {
                literal.append(c);
                at += doubled ? 2 : 1;
                continue;
            }
            int end = text.indexOf('}', at);
            if (end <= at) {
                throw new FormatException("A " + c + " has no matching brace.");
            }
            slots.add(Slot.parse(literal.toString(), text.substring(at + 1, end)));
            literal.setLength(0);
            at = end + 1;
        }
        return new FormatString(slots, literal.toString());
    }

    static void checkLength(CharSequence reply) throws FormatException {
        if (reply.length() > MAX_LENGTH) {
            throw new FormatException("The reply would be longer than 16 MB.");
        }
    }

    /** Formats the string with a single argument, which {@code {}} or {@code {0}} refers to. */
    String format(Object value) throws FormatException {
        if (slots.size() > 1 && slots.stream().anyMatch(slot -> slot.name().isEmpty())) {
            throw new FormatException(
                    "There is only one value, so {} cannot be combined with another field. Use {0} instead.");
        }
        return format(Map.of("", value, "0", value));
    }

    String format(Map<String, ?> named) throws FormatException {
        var text = new StringBuilder();
        for (Slot slot : slots) {
            Object value = named.get(slot.name());
            if (value == null) {
                throw new FormatException("{" + slot.name() + "} does not refer to any value here.");
            }
            checkLength(text.append(slot.before()).append(slot.format(value)));
        }
        return text.append(tail).toString();
    }

    /**
     * One field, as in {@code before{name[index]!conversion:spec}}.
     */
    record Slot(String before, String name, List<String> indexes, String conversion, String spec) {
        static Slot parse(String before, String inside) throws FormatException {
            Matcher field = FIELD.matcher(inside);
            if (!field.matches()) {
                throw new FormatException("{" + inside + "} is not a valid field.");
            }
            return new Slot(
                    before,
                    field.group(1),
                    INDEX.matcher(field.group(2))
                            .results()
                            .map(index -> index.group(1))
                            .toList(),
                    Objects.requireNonNullElse(field.group(3), ""),
                    Objects.requireNonNullElse(field.group(4), ""));
        }

        String format(Object argument) throws FormatException {
            Object value = argument;
            for (String index : indexes) {
                value = pick(value, index);
            }
            if (!conversion.isEmpty()) {
                value = conversion.equals("s") ? PythonValues.str(value) : PythonValues.repr(value);
            }
            return spec.isEmpty()
                    ? PythonValues.str(value)
                    : FormatSpec.parse(spec).format(value);
        }

        private static Object pick(Object whole, String index) throws FormatException {
            int position = index.matches("\\d{1,9}") ? Integer.parseInt(index) : Integer.MAX_VALUE;
            Object part = null;
            if (whole instanceof List<?> list && position < list.size()) {
                part = list.get(position);
            } else if (whole instanceof String text && position < text.length()) {
                part = text.substring(position, position + 1);
            } else if (whole instanceof Map<?, ?> map) {
                part = map.get(index);
            }
            if (part == null) {
                throw new FormatException("The value has no [" + index + "].");
            }
            return part;
        }
    }
}
