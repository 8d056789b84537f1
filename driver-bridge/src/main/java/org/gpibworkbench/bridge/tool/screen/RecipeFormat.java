package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.YamlEntry;
import org.gpibworkbench.bridge.config.YamlMapping;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads and writes one recipe as YAML. An unknown key is an error, because a misspelt clean-up would be left undone. */
final class RecipeFormat {
    private static final List<String> KEYS =
            List.of("instruments", "identities", "steps", "clean-up", "prefix", "timeout", "silence", "note");
    private static final List<String> STEP_KEYS = List.of("write", "query", "set", "wait");
    private static final String STEP_REMEDY =
            "Write each step on a line of its own, as \"- write: TEXT\". The other steps are query, set and wait.";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");
    private static final Pattern SETTING = Pattern.compile("(?s)(:?[A-Za-z][\\w:]*) +(\\S.*)");
    /** These limits also bound the work that YAML aliases can cause. */
    private static final int MAX_ITEMS = 100;

    private static final int MAX_TEXT_LENGTH = 1000;
    private static final Duration MAX_TIME = Duration.ofSeconds(1000);

    private RecipeFormat() {}

    static ScreenRecipe read(ScalarNode name, YamlMapping keys, boolean isBuiltIn) throws ConfigSyntaxException {
        if (!NAME.matcher(name.getValue()).matches()) {
            throw new ConfigSyntaxException(
                    name,
                    "\"" + name.getValue() + "\" cannot be the name of a recipe.",
                    "Use up to 64 letters, digits, dots, dashes and underscores.");
        }
        requireKnown(keys, KEYS, "a key of a recipe", "The keys are " + String.join(", ", KEYS) + ".");
        List<RecipeStep> steps = steps(keys, "steps");
        if (steps.stream().noneMatch(RecipeStep.Write.class::isInstance)) {
            throw new ConfigSyntaxException(
                    name,
                    "The recipe " + name.getValue() + " does not ask for a picture.",
                    "Under \"steps:\", add \"- write: TEXT\" with the command that makes the instrument send it.");
        }
        return new ScreenRecipe(
                name.getValue(),
                optional(keys, "instruments", RecipeFormat::text).orElse(""),
                identities(keys),
                steps,
                steps(keys, "clean-up"),
                optional(keys, "prefix", RecipeFormat::message).orElse(Bytes.EMPTY),
                optional(keys, "timeout", RecipeFormat::time),
                optional(keys, "silence", RecipeFormat::time),
                optional(keys, "note", RecipeFormat::text).orElse(""),
                isBuiltIn);
    }

    static String write(ScreenRecipe recipe) {
        List<String> lines = new ArrayList<>(List.of(recipe.name() + ":"));
        addText(lines, "instruments", recipe.instruments());
        addList(lines, "identities", recipe.identities().stream().map(RecipeFormat::quoted));
        addList(lines, "steps", recipe.steps().stream().map(RecipeFormat::write));
        addList(lines, "clean-up", recipe.cleanUp().stream().map(RecipeFormat::write));
        addText(lines, "prefix", Escapes.format(recipe.prefix()));
        recipe.timeout().ifPresent(time -> lines.add("  timeout: " + Durations.word(time)));
        recipe.silence().ifPresent(time -> lines.add("  silence: " + Durations.word(time)));
        addText(lines, "note", recipe.note());
        return String.join("\n", lines) + "\n";
    }

    private static List<String> identities(YamlMapping keys) throws ConfigSyntaxException {
        List<String> identities = new ArrayList<>();
        for (Node item : items(keys, "identities")) {
            String pattern = text(new YamlEntry("identities", item));
            if (pattern.isEmpty()) {
                throw new ConfigSyntaxException(
                        item, "An identity is empty.", "Give part of the instrument's identity, such as its model.");
            }
            identities.add(pattern);
        }
        return identities;
    }

    private static List<RecipeStep> steps(YamlMapping keys, String key) throws ConfigSyntaxException {
        List<RecipeStep> steps = new ArrayList<>();
        for (Node item : items(keys, key)) {
            if (!(item instanceof MappingNode mapping) || mapping.getValue().size() != 1) {
                throw new ConfigSyntaxException(item, "This is not one step.", STEP_REMEDY);
            }
            YamlMapping step = YamlMapping.of(item, "write: TEXT");
            requireKnown(step, STEP_KEYS, "a kind of step", STEP_REMEDY);
            YamlEntry entry = STEP_KEYS.stream()
                    .flatMap(kind -> step.find(kind).stream())
                    .findFirst()
                    .orElseThrow(() -> new ConfigSyntaxException(
                            item, "The step is empty.", "Put its text after the colon, in single quotes."));
            RecipeStep parsed = step(entry);
            if (parsed instanceof RecipeStep.Change && key.equals("clean-up")) {
                throw new ConfigSyntaxException(
                        item, "A set step in the clean-up would be undone at once.", "Use write instead.");
            }
            steps.add(parsed);
        }
        return steps;
    }

    private static RecipeStep step(YamlEntry entry) throws ConfigSyntaxException {
        return switch (entry.key()) {
            case "write" -> new RecipeStep.Write(message(entry));
            case "query" -> new RecipeStep.Query(message(entry));
            case "wait" -> new RecipeStep.Wait(time(entry));
            default -> {
                Matcher setting = SETTING.matcher(message(entry).toLatin1());
                if (!setting.matches()
                        || setting.group(2).replaceFirst(";$", "").contains(";")) {
                    throw new ConfigSyntaxException(
                            entry.value(),
                            "A set step needs one header, a space and a value.",
                            "Write it as \"- set: HARDCOPY:FORMAT BMP\", with a step for each setting.");
                }
                yield new RecipeStep.Change(setting.group(1), Bytes.latin1(setting.group(2)));
            }
        };
    }

    private static String write(RecipeStep step) {
        if (step instanceof RecipeStep.Write write) {
            return "write: " + quoted(Escapes.format(write.message()));
        } else if (step instanceof RecipeStep.Query query) {
            return "query: " + quoted(Escapes.format(query.message()));
        } else if (step instanceof RecipeStep.Change change) {
            return "set: " + quoted(Escapes.format(change.message()));
        }
        return "wait: " + Durations.word(((RecipeStep.Wait) step).time());
    }

    /** Returns a list's items. A single item need not be written as a list. */
    private static List<Node> items(YamlMapping keys, String key) throws ConfigSyntaxException {
        List<Node> items = keys.find(key)
                .map(entry -> entry.value() instanceof SequenceNode list ? list.getValue() : List.of(entry.value()))
                .orElse(List.of());
        if (items.size() > MAX_ITEMS) {
            throw new ConfigSyntaxException(
                    items.get(MAX_ITEMS), key + " has more than " + MAX_ITEMS + " items.", "Remove some of them.");
        }
        return items;
    }

    private static void requireKnown(YamlMapping keys, List<String> known, String kind, String remedy)
            throws ConfigSyntaxException {
        List<ScalarNode> unknown = keys.keysOtherThan(known);
        if (!unknown.isEmpty()) {
            String key = unknown.get(0).getValue();
            throw new ConfigSyntaxException(
                    unknown.get(0),
                    "\"" + key + "\" is not " + kind + ".",
                    NearestName.to(key, known).map(NearestName::suggestion).orElse(remedy));
        }
    }

    private static <T> Optional<T> optional(YamlMapping keys, String key, ValueReader<T> reader)
            throws ConfigSyntaxException {
        Optional<YamlEntry> entry = keys.find(key);
        return entry.isPresent() ? Optional.of(reader.read(entry.get())) : Optional.empty();
    }

    /** Returns text for people, as one line. */
    private static String text(YamlEntry entry) throws ConfigSyntaxException {
        return limited(entry).replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    }

    private static Bytes message(YamlEntry entry) throws ConfigSyntaxException {
        try {
            return Escapes.parse(limited(entry));
        } catch (GpibException e) {
            throw new ConfigSyntaxException(entry.value(), e.problem());
        }
    }

    private static String limited(YamlEntry entry) throws ConfigSyntaxException {
        if (entry.text().length() > MAX_TEXT_LENGTH) {
            throw new ConfigSyntaxException(
                    entry.value(), entry.key() + " is longer than " + MAX_TEXT_LENGTH + " characters.", "Shorten it.");
        }
        return entry.text();
    }

    private static Duration time(YamlEntry entry) throws ConfigSyntaxException {
        String text = limited(entry);
        return Durations.parse(text)
                .filter(time -> time.toMillis() > 0 && time.compareTo(MAX_TIME) <= 0)
                .orElseThrow(() -> new ConfigSyntaxException(
                        entry.value(),
                        entry.key() + " cannot be \"" + text + "\".",
                        "Give a time with its unit, from 1ms to 1000s, such as 250ms or 30s."));
    }

    private static void addText(List<String> lines, String key, String text) {
        if (!text.isEmpty()) {
            lines.add("  " + key + ": " + quoted(text));
        }
    }

    private static void addList(List<String> lines, String key, Stream<String> items) {
        List<String> all = items.map(item -> "    - " + item).toList();
        if (!all.isEmpty()) {
            lines.add("  " + key + ":");
            lines.addAll(all);
        }
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private interface ValueReader<T> {
        T read(YamlEntry entry) throws ConfigSyntaxException;
    }
}
