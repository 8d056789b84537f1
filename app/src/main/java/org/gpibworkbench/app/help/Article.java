package org.gpibworkbench.app.help;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/**
 * One page of the manual.
 *
 * @param name the page's file name, without {@code .md}
 * @param sections the page's sections, of which the first has the page's title as its heading
 */
record Article(String name, List<HelpSection> sections) {
    /** Parses a page. Any text before the first heading is left out. */
    static Article parse(String name, String source) {
        Map<String, Integer> anchors = new HashMap<>();
        List<HelpSection> sections = new ArrayList<>();
        for (Heading heading : Markdown.children(Markdown.parse(source))
                .filter(Heading.class::isInstance)
                .map(Heading.class::cast)
                .toList()) {
            String title = Markdown.text(heading).strip();
            List<Node> blocks = blocksAfter(heading);
            String text = blocks.stream().map(Markdown::text).collect(Collectors.joining(" "));
            sections.add(new HelpSection(
                    name + "#" + anchor(title, anchors),
                    heading.getLevel(),
                    title,
                    blocks,
                    text.replaceAll("\\s+", " ").strip()));
        }
        return new Article(name, List.copyOf(sections));
    }

    HelpSection top() {
        return sections.get(0);
    }

    Optional<HelpSection> find(String topic) {
        return topic.equals(name)
                ? Optional.of(top())
                : sections.stream()
                        .filter(section -> section.topic().equals(topic))
                        .findFirst();
    }

    /** Returns the topic that a link on this page points to, or empty if the link leads out of the manual. */
    Optional<String> topicOf(String destination) {
        if (destination.startsWith("#")) {
            return Optional.of(name + destination);
        }
        return destination.matches("[\\w-]+\\.md(#.*)?")
                ? Optional.of(destination.replaceFirst("\\.md", ""))
                : Optional.empty();
    }

    private static List<Node> blocksAfter(Heading heading) {
        List<Node> blocks = new ArrayList<>();
        for (Node block = heading.getNext(); block != null && !(block instanceof Heading); block = block.getNext()) {
            blocks.add(block);
        }
        return blocks;
    }

    /** Makes a heading's anchor by GitHub's rules, so that the same link works on GitHub and in the help window. */
    private static String anchor(String title, Map<String, Integer> taken) {
        String anchor = title.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                .replace(' ', '-');
        int earlier = taken.merge(anchor, 1, Integer::sum) - 1;
        return earlier == 0 ? anchor : anchor + "-" + earlier;
    }
}
