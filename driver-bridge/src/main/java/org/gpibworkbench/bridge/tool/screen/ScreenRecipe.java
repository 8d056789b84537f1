package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.core.message.MessageSyntax;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * The commands that make one family of instruments send its screen.
 *
 * @param instruments the family, in words
 * @param identities texts, any of which occurs in the identity of such an instrument. A * stands for any characters,
 *     and a ? for one
 * @param steps what to do before reading the picture. At least one is a {@link RecipeStep.Write}
 * @param cleanUp what to do afterwards, however the capture ends
 * @param prefix HP-GL to put in front of the plot
 * @param timeout the wait for the picture to begin and for each query, if the default is too short
 * @param silence the gap that ends a plot or a print, if the default does not suit
 */
public record ScreenRecipe(
        String name,
        String instruments,
        List<String> identities,
        List<RecipeStep> steps,
        List<RecipeStep> cleanUp,
        Bytes prefix,
        Optional<Duration> timeout,
        Optional<Duration> silence,
        String note,
        boolean isBuiltIn) {
    /** The label that every built-in recipe carries. */
    public static final String UNTESTED = "Not tested on real hardware.";

    public ScreenRecipe {
        identities = List.copyOf(identities);
        steps = List.copyOf(steps);
        cleanUp = List.copyOf(cleanUp);
    }

    /** Returns a recipe with no name that sends these messages. The reply to a query before the last is discarded. */
    public static ScreenRecipe sending(List<Bytes> messages) {
        List<RecipeStep> steps = new ArrayList<>();
        for (Bytes message : messages) {
            boolean isLast = steps.size() == messages.size() - 1;
            steps.add(
                    !isLast && MessageSyntax.isQuery(message)
                            ? new RecipeStep.Query(message)
                            : new RecipeStep.Write(message));
        }
        return new ScreenRecipe(
                "", "", List.of(), steps, List.of(), Bytes.EMPTY, Optional.empty(), Optional.empty(), "", false);
    }

    /** Returns the text of a new recipe for an instrument, in which the user has only to fill in the command. */
    public static String template(String name, Optional<Identity> identity) {
        var outline = new ScreenRecipe(
                name,
                identity.map(Identity::name).orElse(""),
                identity.map(Identity::model).stream().toList(),
                List.of(),
                List.of(),
                Bytes.EMPTY,
                Optional.empty(),
                Optional.empty(),
                "",
                false);
        return outline.text() + "  steps:\n    - write: ";
    }

    /** Returns whether the recipe is meant for an instrument that gives this identity. Case and spaces do not count. */
    public boolean matches(String identity) {
        String text = fold(identity);
        return identities.stream().anyMatch(pattern -> occursIn(text, fold(pattern)));
    }

    /** Returns everything that the recipe sends, a line for each step, to show to the user before it is first sent. */
    public List<String> commands() {
        return Stream.of(
                        steps.stream().map(RecipeStep::describe),
                        Stream.of("(reads the picture)"),
                        cleanUp.stream().map(RecipeStep::describe))
                .flatMap(lines -> lines)
                .toList();
    }

    /** Returns the default timing, with this recipe's own times. */
    public ScreenTiming timing() {
        ScreenTiming timing = timeout.map(ScreenTiming.DEFAULT::withStart).orElse(ScreenTiming.DEFAULT);
        return silence.map(timing::withSilence).orElse(timing);
    }

    /** Returns the recipe as the user edits it, which {@link ScreenRecipes#save} takes. */
    public String text() {
        return RecipeFormat.write(this);
    }

    /** Returns the name, followed by the instruments if they are given. */
    public String title() {
        return instruments.isEmpty() ? name : name + " (" + instruments + ")";
    }

    private static boolean occursIn(String text, String pattern) {
        int position = 0;
        for (String part : pattern.split("\\*", -1)) {
            int found = indexOf(part, text, position);
            if (found < 0) {
                return false;
            }
            position = found + part.length();
        }
        return true;
    }

    private static int indexOf(String part, String text, int from) {
        return IntStream.rangeClosed(from, text.length() - part.length())
                .filter(start -> IntStream.range(0, part.length())
                        .allMatch(i -> part.charAt(i) == '?' || part.charAt(i) == text.charAt(start + i)))
                .findFirst()
                .orElse(-1);
    }

    private static String fold(String text) {
        return text.replace(" ", "").toUpperCase(Locale.ROOT);
    }
}
