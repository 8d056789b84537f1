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
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Link;

/** All pages of the help. The table of pages in the README serves as the table of contents. */
public final class Manual {
    private static final Pattern PAGE = Pattern.compile("docs/([\\w-]+)\\.md");

    private final List<Article> articles;

    Manual(List<Article> articles) {
        this.articles = articles;
    }

    /** Reads and parses every page. This is too slow for the JavaFX thread. */
    public static Manual load() {
        return new Manual(Markdown.all(TableBlock.class, Markdown.parse(read("README.md")))
                .flatMap(table -> Markdown.all(Link.class, table))
                .map(link -> PAGE.matcher(link.getDestination()))
                .filter(Matcher::matches)
                .map(page -> page.group(1))
                .distinct()
                .map(name -> Article.parse(name, read("docs/" + name + ".md")))
                .toList());
    }

    /** Returns the URL of an image, given the path that a page uses for it. */
    static Optional<URL> image(String path) {
        return Optional.ofNullable(Manual.class.getResource("docs/" + path));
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
