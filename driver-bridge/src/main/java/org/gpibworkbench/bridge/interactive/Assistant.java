package org.gpibworkbench.bridge.interactive;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Names;

/** Works out hints and completions, by parsing what comes before the word at the cursor. */
final class Assistant {
    private static final Pattern REPEAT = Pattern.compile("\\h*(\\d\\w*\\h*\\*\\h*)?");

    private final Handles handles;
    private final Optional<Statement> asking;
    private final Configuration configuration;

    Assistant(Handles handles, Optional<Statement> asking, Configuration configuration) {
        this.handles = handles;
        this.asking = asking;
        this.configuration = configuration;
    }

    /** What {@code ibfind} can open without asking a driver. */
    static List<String> namesIn(Configuration configuration) {
        return Stream.concat(
                        configuration.interfaces().stream()
                                .map(bus -> Handle.board(bus.name()).name()),
                        configuration.names().keySet().stream())
                .sorted(Comparator.comparing(Names::sortKey))
                .toList();
    }

    Assistance assist(String typed) {
        int start = startOfLastWord(typed);
        String before = typed.substring(0, start);
        String word = typed.substring(start);
        if (asking.isEmpty() && REPEAT.matcher(before).matches()) {
            return withVerb(word, start);
        }
        try {
            return withArgument(
                    asking.isPresent() ? Parser.answer(asking.get(), before) : Parser.parse(before), word, start);
        } catch (Mistake mistake) {
            return new Assistance("", "", "", start, List.of());
        }
    }

    private Assistance withVerb(String word, int start) {
        List<String> completions = matching(
                word, Verb.all().filter(this::worksHere).map(Verb::symbol).toList());
        return Verb.named(word)
                .map(verb -> new Assistance(
                        verb.usage(), placeholders(verb.slots(List.of())), verb.meaning() + ".", start, completions))
                .orElseGet(() -> new Assistance("", "", "", start, completions));
    }

    private Assistance withArgument(Statement statement, String word, int start) {
        Verb verb = statement.verb();
        List<Slot> slots = verb.slots(statement.arguments());
        // A mask is always last, and takes any number of words.
        Optional<Slot> current = statement.remaining().stream()
                .findFirst()
                .or(() -> slots.stream()
                        .filter(slot -> slot.form() == Slot.Form.MASK)
                        .findFirst());
        if (current.isEmpty()) {
            return new Assistance(verb.usage(), "", verb.meaning() + ".", start, List.of());
        }
        Slot slot = current.get();
        int term = Math.max(word.lastIndexOf('|'), word.lastIndexOf(',')) + 1;
        return new Assistance(
                verb.usage(),
                placeholders(statement.remaining().stream()
                        .skip(word.isEmpty() ? 0 : 1)
                        .toList()),
                slot.explanation(),
                start + term,
                matching(word.substring(term), choices(slot)));
    }

    private List<String> choices(Slot slot) {
        return switch (slot.form()) {
            case NAME -> quoted(namesIn(configuration));
            case HANDLE -> quoted(handles.names());
            case TOPIC -> Help.topics();
            case MODE -> BufferMode.words();
            default -> slot.mnemonics().names();
        };
    }

    private boolean worksHere(Verb verb) {
        if (verb instanceof Verb.Driven call && !call.function().opens()) {
            return handles.selected()
                    .filter(handle -> call.function().level().accepts(handle.isDevice()))
                    .isPresent();
        }
        return verb != Auxiliary.TIMES;
    }

    /** The names that start with what was typed, or failing that those that contain it: tmo finds IbcTMO. */
    private static List<String> matching(String typed, List<String> names) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        List<String> containing = names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        List<String> starting = containing.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).startsWith(wanted))
                .toList();
        return starting.isEmpty() ? containing : starting;
    }

    private static List<String> quoted(List<String> names) {
        return names.stream()
                .map(name -> new Words(name).next().text().equals(name) ? name : '"' + name + '"')
                .toList();
    }

    private static String placeholders(List<Slot> slots) {
        return slots.stream().map(Slot::placeholder).collect(Collectors.joining(" "));
    }

    /** After a space, the last word is the empty one that is about to be typed. */
    private static int startOfLastWord(String typed) {
        var words = new Words(typed);
        while (words.hasNext()) {
            Word word = words.next();
            if (word.end() == typed.length()) {
                return word.start();
            }
        }
        return typed.length();
    }
}
