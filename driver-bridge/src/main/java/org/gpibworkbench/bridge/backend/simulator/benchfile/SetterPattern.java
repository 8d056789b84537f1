package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A format string used as a pattern to extract values from a command, following the rules of the stringparser library.
 */
final class SetterPattern {
    private static final int MAX_FIELDS = 100;

    /** Limits backtracking, whose cost grows as the command's length to the power of the number of fields. */
    private static final int MAX_STEPS = 50_000_000;

    /** Parses a format specification. Only the sign, the # and the type matter, and any text after them is ignored. */
    private static final Pattern SPEC =
            Pattern.compile("(?s)(?:.?[<>=^])?([-+ ]?)(#?)\\d*,?(?:\\.\\d+)?([bcdeEfFgGnosxX%]*).*");

    /**
     * Matches a real number of at least two digits, so 5 does not match. It is equivalent to {@code \d+\.?\d+}, but
     * avoids that pattern's backtracking.
     */
    private static final String REAL = "\\d+(?:\\.\\d+|\\d)";

    private final List<Capture> captures = new ArrayList<>();
    private final Pattern pattern;

    SetterPattern(String text) throws FormatException {
        FormatString format = FormatString.parse(text);
        if (format.slots().size() > MAX_FIELDS) {
            throw new FormatException("A setter may have " + MAX_FIELDS + " fields at most.");
        }
        var regex = new StringBuilder();
        int unnamed = 0;
        for (FormatString.Slot slot : format.slots()) {
            Capture capture = Capture.of(slot.name().isEmpty() ? String.valueOf(unnamed++) : slot.name(), slot.spec());
            regex.append(Pattern.quote(slot.before()))
                    .append('(')
                    .append(capture.regex())
                    .append(')');
            captures.add(capture);
        }
        // Python's $ matches before a trailing line feed too.
        pattern = Pattern.compile(regex + Pattern.quote(format.tail()) + "\n?", Pattern.UNIX_LINES);
    }

    /**
     * Extracts the values from a command: a single value for one unnamed field, a list for several, and otherwise a
     * map. The result is empty if the command does not match.
     */
    Optional<Object> match(String command) throws FormatException {
        Matcher matcher = pattern.matcher(new StepLimitedText(command));
        try {
            if (!matcher.matches()) {
                return Optional.empty();
            }
        } catch (StepLimitedText.Exhausted e) {
            throw new FormatException("The setter's fields can match this command in too many ways.");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < captures.size(); i++) {
            Optional<?> value = captures.get(i).convert(matcher.group(i + 1));
            if (value.isEmpty()) {
                return Optional.empty();
            }
            values.putIfAbsent(captures.get(i).name(), value.get());
        }
        values.remove("_");
        List<Object> numbered = IntStream.range(0, values.size())
                .mapToObj(i -> values.get(String.valueOf(i)))
                .filter(Objects::nonNull)
                .toList();
        if (values.isEmpty() || numbered.size() < values.size()) {
            return Optional.of(values);
        }
        return Optional.of(numbered.size() == 1 ? numbered.get(0) : numbered);
    }

    private record Capture(String name, String type, String prefix, String regex) {
        static Capture of(String name, String spec) throws FormatException {
            Matcher parts = SPEC.matcher(spec);
            String type = parts.matches() ? parts.group(3) : spec;
            String body = switch (type) {
                case "", "s" -> ".*?";
                case "d" -> "\\d+?";
                case "b" -> "[01]+?";
                case "o" -> "[0-7]+?";
                case "x" -> "[0-9a-f]+?";
                case "X" -> "[0-9A-F]+?";
                case "f", "F" -> REAL;
                case "e", "E" -> REAL + "(?:" + type + "[-+]?\\d+)?";
                case "g", "G" -> REAL + "(?:[eE][-+]?\\d+)?";
                case "%" -> REAL + "%";
                default -> throw new FormatException("A setter cannot read the type " + type + ".");
            };
            String prefix = parts.group(2).isEmpty() ? "" : "0" + type;
            if (!prefix.isEmpty() && FormatSpec.base(type) == 10) {
                throw new FormatException("# can be used only with the types b, o, x and X.");
            }
            String sign = switch (parts.group(1)) {
                case "+" -> "[-+]";
                case " " -> "[- ]";
                default -> spec.isEmpty() ? "" : "-?";
            };
            return new Capture(name, type, prefix, sign + prefix + body);
        }

        Optional<?> convert(String text) {
            return switch (type) {
                case "", "s" -> Optional.of(text);
                case "d", "b", "o", "x", "X" ->
                    PythonValues.parseDigits(text.strip().replace(prefix, ""), FormatSpec.base(type));
                case "%" -> PythonValues.parseFloat(text.replace("%", "")).map(percent -> percent / 100);
                default -> PythonValues.parseFloat(text);
            };
        }
    }

    /** Text that throws after too many character reads, which is the only way to abort a regular expression match. */
    private static final class StepLimitedText implements CharSequence {
        private final String text;
        private int steps;

        StepLimitedText(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MAX_STEPS) {
                throw new Exhausted();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }

        static final class Exhausted extends RuntimeException {
            private static final long serialVersionUID = 1L;
        }
    }
}
