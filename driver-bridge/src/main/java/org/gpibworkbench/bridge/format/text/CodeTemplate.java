package org.gpibworkbench.bridge.format.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source code template with placeholders. Substituted values are never searched for further placeholders.
 *
 * <ul>
 *   <li><code>{{name}}</code> stands for a value.
 *   <li><code>{{*name}}</code> ends a line, which is repeated for each item of a list.
 *   <li>The lines from <code>{{if name}}</code> or <code>{{unless name}}</code> to <code>{{end}}</code> depend on a flag.
 * </ul>
 */
public final class CodeTemplate {
    private static final Pattern VALUE = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Pattern LIST = Pattern.compile("(.*)\\{\\{\\*(\\w+)}}");
    private static final Pattern CONDITION = Pattern.compile("\\{\\{(if|unless) (\\w+)}}");
    private static final String END = "{{end}}";

    private final Class<?> owner;
    private final String resource;
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, List<String>> lists = new HashMap<>();
    private final Map<String, Boolean> flags = new HashMap<>();

    /** Creates a template from the named resource in the package of {@code owner}. */
    public CodeTemplate(Class<?> owner, String resource) {
        this.owner = owner;
        this.resource = resource;
    }

    public CodeTemplate value(String name, Object value) {
        values.put(name, value.toString());
        return this;
    }

    /** Sets a flag of this name, and the value if there is one. */
    public CodeTemplate optional(String name, Optional<?> value) {
        value.ifPresent(present -> value(name, present));
        return flag(name, value.isPresent());
    }

    public CodeTemplate list(String name, List<String> items) {
        lists.put(name, items);
        return this;
    }

    public CodeTemplate flag(String name, boolean set) {
        flags.put(name, set);
        return this;
    }

    public String fill() {
        var text = new StringBuilder();
        Deque<Boolean> conditions = new ArrayDeque<>();
        for (String line : read()) {
            Matcher condition = CONDITION.matcher(line);
            if (condition.matches()) {
                conditions.push(
                        get(flags, condition.group(2)) == condition.group(1).equals("if"));
            } else if (line.equals(END)) {
                conditions.pop();
            } else if (!conditions.contains(false)) {
                expand(line).forEach(filled -> text.append(filled).append('\n'));
            }
        }
        return text.toString();
    }

    private List<String> expand(String line) {
        Matcher list = LIST.matcher(line);
        if (list.matches()) {
            String margin = list.group(1);
            return get(lists, list.group(2)).stream()
                    .map(item -> (margin + item).stripTrailing())
                    .toList();
        }
        return List.of(VALUE.matcher(line)
                .replaceAll(placeholder -> Matcher.quoteReplacement(get(values, placeholder.group(1)))));
    }

    private <T> T get(Map<String, T> given, String name) {
        return Objects.requireNonNull(given.get(name), () -> resource + " needs " + name);
    }

    private List<String> read() {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
