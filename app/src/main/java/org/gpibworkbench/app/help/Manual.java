package org.gpibworkbench.app.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Link;

/**
 * All pages of the help. The README's section "Documentation" serves as the table of contents: each of its subheadings is a
 * chapter, which has the pages that are linked under it.
 */
public final class Manual {
    private static final String CONTENTS_HEADING = "Documentation";
    private static final Pattern PAGE = Pattern.compile("docs/([\\w-]+)\\.md");

    private final List<Chapter> chapters;
    private final List<Article> articles;

    Manual(List<Chapter> chapters) {
        this.chapters = chapters;
        this.articles = chapters.stream()
                .flatMap(chapter -> chapter.articles().stream())
                .toList();
    }

    /** Reads and parses every page. This is too slow for the JavaFX thread. */
    public static Manual load() {
        return new Manual(Article.parse("README", read("README.md")).sections().stream()
                .dropWhile(section -> !section.title().equals(CONTENTS_HEADING))
                .skip(1)
                .takeWhile(section -> section.level() > 2)
                .map(section -> new Chapter(section.title(), pagesLinkedIn(section)))
                .toList());
    }

    private static List<Article> pagesLinkedIn(HelpSection section) {
        return section.blocks().stream()
                .flatMap(block -> Markdown.all(Link.class, block))
                .map(link -> PAGE.matcher(link.getDestination()))
                .filter(Matcher::matches)
                .map(page -> page.group(1))
                .map(name -> Article.parse(name, read("docs/" + name + ".md")))
                .toList();
    }

    /** Returns the URL of an image, given the path that a page uses for it. */
    static Optional<URL> image(String path) {
        return Optional.ofNullable(Manual.class.getResource("docs/" + path));
    }

    List<Chapter> chapters() {
        return chapters;
    }

    List<Article> articles() {
        return articles;
    }

    Optional<HelpLocation> find(String topic) {
        return articles.stream()
                .flatMap(article -> article.find(topic).map(section -> new HelpLocation(article, section)).stream())
                .findFirst();
    }

    private static String read(String file) {
        try (InputStream in = Objects.requireNonNull(Manual.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
