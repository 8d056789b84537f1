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

/** Words to search for. Each is found in any case, where a word starts with it. */
final class HelpQuery {
    static final HelpQuery NONE = new HelpQuery("");

    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final int LEAD = 30;
    private static final int EXCERPT = 110;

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

    /** The sections that have every word, best first. */
    List<Hit> search(Manual manual) {
        Optional<String> entry = Glossary.named(text).map(Glossary.Entry::topic);
        return manual.articles().stream()
                .flatMap(article -> article.sections().stream().map(section -> new HelpLocation(article, section)))
                .filter(place -> isEntry(place, entry) || matches(place))
                .sorted(Comparator.comparing((HelpLocation place) -> isEntry(place, entry))
                        .thenComparing(place -> place.section().title().equalsIgnoreCase(text))
                        .thenComparing(place -> wordsIn(place.section().title()))
                        .thenComparing(
                                place -> occurrences(place.section().text()).count())
                        .reversed())
                .map(place -> new Hit(place, excerpt(place.section().text())))
                .toList();
    }

    /** Where any of the words is in a text. */
    Stream<MatchResult> occurrences(String in) {
        return isEmpty() ? Stream.of() : any.matcher(in).results();
    }

    private static boolean isEntry(HelpLocation place, Optional<String> entry) {
        return entry.filter(place.section().topic()::equals).isPresent();
    }

    /** The page's title can stand for some of the words, but not for all. */
    private boolean matches(HelpLocation place) {
        String own = place.section().title() + " " + place.section().text();
        return wordsIn(own) > 0 && wordsIn(place.article().top().title() + " " + own) == words.size();
    }

    private long wordsIn(String in) {
        return words.stream()
                .map(word -> word.matcher(in))
                .filter(Matcher::find)
                .count();
    }

    private String excerpt(String in) {
        int first = occurrences(in).findFirst().map(MatchResult::start).orElse(0);
        int start = first <= LEAD ? 0 : in.lastIndexOf(' ', first - LEAD) + 1;
        int end = in.indexOf(' ', start + EXCERPT);
        return (start > 0 ? "…" : "") + (end < 0 ? in.substring(start) : in.substring(start, end) + "…");
    }

    /** A place that was found, with the text around the first of the words. */
    record Hit(HelpLocation place, String excerpt) {}
}
