package org.gpibworkbench.app.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HelpViewModelTest {
    private final List<String> browsed = new ArrayList<>();
    private final HelpViewModel model = new HelpViewModel(
            new Manual(List.of(new Chapter(
                    "Guides",
                    List.of(
                            Article.parse(
                                    "bus",
                                    "# The bus\n\nCables.\n\n## Polling\n\nA serial poll reads the status byte.\n"),
                            Article.parse("spy", "# Spy\n\nIt records calls.\n"))))),
            "bus",
            browsed::add);

    @Test
    void backReturnsToWhereTheReaderHadScrolled() {
        model.scrollProperty().set(0.4);
        model.open("spy");

        model.back();
        assertThat(title()).isEqualTo("The bus");
        assertThat(model.visitProperty().get().scroll()).hasValue(0.4);
        assertThat(model.isAtFirst().getValue()).isTrue();

        model.forward();
        assertThat(title()).isEqualTo("Spy");
    }

    @Test
    void aNewPageEndsTheForwardHistoryAndTheSamePageAddsNoStep() {
        model.open("spy");
        model.back();

        model.open("bus#polling");
        model.open("bus#polling");
        assertThat(model.isAtLast().getValue()).isTrue();

        model.back();
        assertThat(model.isAtFirst().getValue()).isTrue();
    }

    @Test
    void onlyALinkOutOfTheManualGoesToTheBrowser() {
        model.follow("spy.md");
        model.follow("https://example.org/gpib");

        assertThat(title()).isEqualTo("Spy");
        assertThat(browsed).containsExactly("https://example.org/gpib");
    }

    @Test
    void aSearchResultOpensWithItsWordsMarked() {
        model.searchProperty().set("STATUS by");
        assertThat(model.hits()).hasSize(1);

        model.open(model.hits().get(0));

        assertThat(title()).isEqualTo("Polling");
        assertThat(model.visitProperty().get().marked().occurrences("the status byte"))
                .hasSize(2);
    }

    private String title() {
        return model.visitProperty().get().location().section().title();
    }
}
