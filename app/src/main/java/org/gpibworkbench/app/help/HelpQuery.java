package org.gpibworkbench.app.help;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.app.ui.Glossary;

/** The words of a search. Each matches the start of a word in the text, ignoring case. */
final class HelpQuery {
    static final HelpQuery NONE = new HelpQuery("");

    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final int EXCERPT_LEAD = 30;
    private static final int EXCERPT_LENGTH = 110;

    private final String text;
    private final List<Pattern> words;
    private final Pattern any;

    HelpQuery(String typed) {
        text = typed.strip();
        words = Stream.of(text.split("\\s+"))
                .filter(word -> !word.isEmpty())
                .distinct()
                .map(word -> Pattern.compile(
                        (Character.isLetterOrDigit(word.charAt(0)) ? "(?<![\\p{L}\\p{N}])" : "") + Pattern.quote(word),
                        FLAGS))
                .toList();
        any = Pattern.compile(words.stream().map(Pattern::pattern).collect(Collectors.joining("|")), FLAGS);
    }

    boolean isEmpty() {
        return words.isEmpty();
    }

    /** Returns the sections that contain every word, best match first. */
    List<Hit> search(Manual manual) {
        Optional<String> entry = Glossary.named(text).map(Glossary.Entry::topic);
        return manual.articles().stream()
                .flatMap(article -> article.sections().stream().map(section -> new HelpLocation(article, section)))
                .filter(location -> isEntry(location, entry) || matches(location))
                .sorted(Comparator.comparing((HelpLocation location) -> isEntry(location, entry))
                        .thenComparing(location -> location.section().title().equalsIgnoreCase(text))
                        .thenComparing(location -> wordsIn(location.section().title()))
                        .thenComparing(location ->
                                occurrences(location.section().text()).count())
                        .reversed())
                .map(location -> new Hit(location, excerpt(location.section().text())))
                .toList();
    }

    /** Returns every match of any of the words in a text. */
    Stream<MatchResult> occurrences(String in) {
        return isEmpty() ? Stream.of() : any.matcher(in).results();
    }

    private static boolean isEntry(HelpLocation location, Optional<String> entry) {
        return entry.filter(location.section().topic()::equals).isPresent();
    }

    /** Returns whether a section matches. Some of the words, but not all, may be in the page's title instead. */
    private boolean matches(HelpLocation location) {
        String own = location.section().title() + " " + location.section().text();
        return wordsIn(own) > 0 && wordsIn(location.article().top().title() + " " + own) == words.size();
    }

    private long wordsIn(String in) {
        return words.stream()
                .map(word -> word.matcher(in))
                .filter(Matcher::find)
                .count();
    }

    private String excerpt(String in) {
        int first = occurrences(in).findFirst().map(MatchResult::start).orElse(0);
        int start = first <= EXCERPT_LEAD ? 0 : in.lastIndexOf(' ', first - EXCERPT_LEAD) + 1;
        int end = in.indexOf(' ', start + EXCERPT_LENGTH);
        return (start > 0 ? "…" : "") + (end < 0 ? in.substring(start) : in.substring(start, end) + "…");
    }

    /** A search result, with the text around the first match. */
    record Hit(HelpLocation location, String excerpt) {}
}
