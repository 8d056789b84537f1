package org.gpibworkbench.app.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.gpibworkbench.app.ui.Glossary;
import org.gpibworkbench.app.ui.HelpTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages as they are packaged, and everything that points into them. */
class ManualTest {
    private static final Manual MANUAL = Manual.load();

    /** A string that has the form of a topic with an anchor, or that is given where a topic is taken. */
    private static final Pattern TOPIC_IN_SOURCE = Pattern.compile(String.join(
                    "|",
                    "(?:(?=\"[a-z-]+#[\\w-]+\")",
                    "helpTopic\\(\\) \\{\\s+return ",
                    "HelpTopic\\.set\\([^\";]+",
                    "new HelpEvent\\(",
                    "page\\(\"[^\"]*\", Feather\\.\\w+, )")
            + "\"([^\"]*)\"");

    @Test
    void everyPageIsInTheContentsAndStartsWithItsTitle() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "docs"))) {
            assertThat(MANUAL.articles())
                    .as("the pages in the README's table")
                    .allSatisfy(article -> assertThat(article.top().level()).isOne())
                    .extracting(article -> article.name() + ".md")
                    .containsExactlyInAnyOrderElementsOf(
                            files.map(file -> file.getFileName().toString())
                                    .filter(name -> name.endsWith(".md"))
                                    .toList());
        }
    }

    @Test
    void theGuidesByTaskHaveTheSameChaptersAndLeadToEveryPage() {
        Article guides = MANUAL.find(HelpTopic.HOME).orElseThrow().article();

        assertThat(guides.sections())
                .extracting(HelpSection::title)
                .containsSubsequence(
                        MANUAL.chapters().stream().map(Chapter::title).toList());
        assertThat(MANUAL.chapters())
                .hasSizeGreaterThan(1)
                .allSatisfy(chapter -> assertThat(pagesLinked(guides, chapter.title()))
                        .as(chapter.title())
                        .containsAll(chapter.articles().stream()
                                .filter(article -> !article.equals(guides))
                                .map(Article::name)
                                .toList()));
    }

    @Test
    void noLinkIsBroken() {
        assertThat(MANUAL.articles().stream().flatMap(ManualTest::brokenLinks)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[a](nowhere.md)",
                "[a](primer.md#nowhere)",
                "[a](#nowhere)",
                "[a](../pom.xml)",
                "[a](www.example.org)",
                "[a](https:/example.org)",
                "![a](images/nowhere.png)",
                "| a |\n|---|\n| [b](nowhere.md) |"
            })
    void aBrokenLinkWouldBeFound(String markdown) {
        assertThat(brokenLinks(Article.parse("primer", "# Title\n\n" + markdown)))
                .hasSize(1);
    }

    @Test
    void everyCallOptionStatusBitAndErrorHasItsEntry() {
        assertThat(Glossary.entries()).isNotEmpty().allSatisfy(entry -> {
            assertThat(Glossary.named(entry.name())).contains(entry);
            assertThat(entry.name())
                    .endsWith(MANUAL.find(entry.topic()).orElseThrow().section().title());
        });
    }

    @Test
    void everyTopicThatAViewNamesExists() throws IOException {
        List<String> topics = new ArrayList<>(List.of(HelpTopic.HOME));
        try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                TOPIC_IN_SOURCE.matcher(Files.readString(file)).results().forEach(found -> topics.add(found.group(1)));
            }
        }

        assertThat(topics)
                .contains("software", "third-party", "primer", "settings#instruments")
                .allSatisfy(topic -> assertThat(MANUAL.find(topic)).as(topic).isPresent());
    }

    @Test
    void theLicencesNameEveryRuntimeDependency() throws IOException {
        List<String> artifacts = Pattern.compile("[\\w.-]+:([\\w.-]+):jar:")
                .matcher(Files.readString(Path.of("target", "test-classes", "runtime-dependencies.txt")))
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
        HelpSection components =
                MANUAL.find("third-party#components").orElseThrow().section();

        assertThat(components.blocks().stream()
                        .flatMap(block -> Markdown.all(Code.class, block))
                        .map(Markdown::text)
                        .filter(code -> !code.contains("/")))
                .containsExactlyInAnyOrderElementsOf(artifacts);
    }

    @Test
    void anchorsAreThoseOfGitHub() {
        Article article = Article.parse("a", "# The `ibln` call\n## GPIB-ENET/100 and /1000\n## Limits\n### Limits");

        assertThat(article.sections())
                .extracting(HelpSection::topic)
                .containsExactly("a#the-ibln-call", "a#gpib-enet100-and-1000", "a#limits", "a#limits-1");
    }

    @ParameterizedTest
    @CsvSource({
        "eabo,            error-reference#eabo",
        "IbcTMO,          option-reference#tmo",
        "ibrd,            call-reference#ibrd",
        "  CABLING  ,     primer#cabling",
        "requests servic, primer#service-requests"
    })
    void theBestResultComesFirst(String words, String topic) {
        assertThat(new HelpQuery(words)
                        .search(MANUAL)
                        .get(0)
                        .location()
                        .section()
                        .topic())
                .isEqualTo(topic);
    }

    @Test
    void aSearchIsForWordsAndNotAPattern() {
        var manual = new Manual(List.of(new Chapter("A", List.of(Article.parse("a", """
                # Meters
                ## Asking
                Send `*IDN?` (once).
                ## Waiting
                Send nothing; attend.""")))));

        assertThat(titles("*idn? (", manual)).containsExactly("Asking");
        assertThat(titles("meters nothing", manual)).containsExactly("Waiting");
        assertThat(titles("end", manual)).isEmpty();
        assertThat(titles(".* \\E[", manual)).isEmpty();
        assertThat(titles(" ", manual)).isEmpty();
    }

    private static List<String> titles(String words, Manual manual) {
        return new HelpQuery(words)
                .search(manual).stream()
                        .map(hit -> hit.location().section().title())
                        .toList();
    }

    private static List<String> pagesLinked(Article article, String heading) {
        return article.sections().stream()
                .filter(section -> section.title().equals(heading))
                .flatMap(section -> section.blocks().stream())
                .flatMap(block -> Markdown.all(Link.class, block))
                .map(link -> link.getDestination().replaceFirst("\\.md.*", ""))
                .toList();
    }

    private static Stream<String> brokenLinks(Article article) {
        return article.sections().stream()
                .flatMap(section -> section.blocks().stream())
                .flatMap(block -> Stream.concat(
                        Markdown.all(Link.class, block)
                                .map(Link::getDestination)
                                .filter(link -> !works(link, article)),
                        Markdown.all(Image.class, block)
                                .map(Image::getDestination)
                                .filter(image -> Manual.image(image).isEmpty())))
                .map(link -> article.name() + ".md: " + link);
    }

    private static boolean works(String link, Article article) {
        return article.topicOf(link)
                .map(topic -> MANUAL.find(topic).isPresent())
                .orElseGet(() -> isWebAddress(link));
    }

    private static boolean isWebAddress(String link) {
        try {
            return link.startsWith("https://") && new URI(link).getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
