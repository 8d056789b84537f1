package org.gpibworkbench.app.ui;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Maps each call, option, status bit and error code to its entry in the help. */
public final class Glossary {
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final List<Entry> ENTRIES = Stream.of(
                    Stream.of(Function.values()).map(Glossary::of),
                    Stream.of(Option.values()).flatMap(Glossary::spellings),
                    Stream.of(StatusBit.values()).map(Glossary::of),
                    Stream.of(ErrorCode.values()).map(Glossary::of))
            .flatMap(entries -> entries)
            .toList();

    private Glossary() {}

    public static List<Entry> entries() {
        return ENTRIES;
    }

    public static Entry of(Function call) {
        return new Entry(call.symbol(), topic("call-reference", call.symbol()));
    }

    public static Entry of(StatusBit bit) {
        return new Entry(bit.name(), topic("status-reference", bit.name()));
    }

    public static Entry of(ErrorCode error) {
        return new Entry(error.name(), topic("error-reference", error.name()));
    }

    /** Returns the entry with this name, ignoring case. */
    public static Optional<Entry> named(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The entry of the error with exactly this name. */
    public static Optional<Entry> error(String name) {
        return Stream.of(ErrorCode.values())
                .filter(error -> error.name().equals(name))
                .findFirst()
                .map(Glossary::of);
    }

    /** The first entry that a text names. */
    public static Optional<Entry> firstIn(String text) {
        return words(text).flatMap(word -> named(word.group()).stream()).findFirst();
    }

    static Stream<MatchResult> words(String text) {
        return WORD.matcher(text).results();
    }

    private static Stream<Entry> spellings(Option option) {
        String topic = topic("option-reference", option.mnemonic());
        return Stream.of("Iba", "Ibc").map(prefix -> new Entry(prefix + option.mnemonic(), topic));
    }

    private static String topic(String page, String heading) {
        return page + "#" + heading.toLowerCase(Locale.ROOT);
    }

    /** A name as C spells it, and its {@linkplain HelpTopic topic}. */
    public record Entry(String name, String topic) {}
}
