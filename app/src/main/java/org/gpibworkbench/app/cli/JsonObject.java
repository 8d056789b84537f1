package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** A flat JSON object, in ASCII whatever it holds. */
final class JsonObject {
    private final StringJoiner members = new StringJoiner(", ", "{", "}");

    /** An array with one object to a line. */
    static String array(List<JsonObject> objects) {
        return objects.isEmpty()
                ? "[]"
                : objects.stream().map(JsonObject::toString).collect(Collectors.joining(",\n  ", "[\n  ", "\n]"));
    }

    /** Numbers and booleans are written as such, an empty {@link Optional} as null, and anything else as its text. */
    JsonObject put(String key, Object value) {
        members.add(quote(key) + ": " + literal(value));
        return this;
    }

    private static String literal(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(JsonObject::literal).orElse("null");
        } else if (value instanceof OptionalInt number) {
            return number.isPresent() ? literal(number.getAsInt()) : "null";
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quote(value.toString());
    }

    private static String quote(String text) {
        return text.chars().mapToObj(JsonObject::escape).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escape(int character) {
        return switch (character) {
            case '"', '\\' -> "\\" + (char) character;
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            default ->
                Escapes.isPrintable(character)
                        ? Character.toString(character)
                        : String.format(Locale.ROOT, "\\u%04x", character);
        };
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
