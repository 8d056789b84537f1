package org.gpibworkbench.app.help;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.control.skin.VirtualFlow;
import org.jspecify.annotations.Nullable;

/**
 * The tree of chapters, pages and headings. Selecting a page or a heading opens it, and the selection follows the current
 * section.
 */
final class ContentsTree extends TreeView<ContentsTree.Row> {
    private static final PseudoClass CHAPTER = PseudoClass.getPseudoClass("chapter");

    private final Map<String, TreeItem<Row>> items = new HashMap<>();
    private boolean updatingSelection;

    ContentsTree(HelpViewModel model) {
        super(new TreeItem<>());
        setId("contents");
        setAccessibleText("Contents");
        setShowRoot(false);
        setCellFactory(tree -> new TitleCell());
        model.chapters().forEach(this::add);
        model.visitProperty().subscribe(visit -> select(visit.location().section()));
        getSelectionModel().selectedItemProperty().subscribe((before, item) -> {
            if (item != null && !updatingSelection) {
                item.getValue().topic().ifPresent(model::open);
            }
        });
    }

    private void add(Chapter chapter) {
        var top = new TreeItem<>(new Row(chapter.title(), 0, Optional.empty()));
        top.setExpanded(true);
        getRoot().getChildren().add(top);
        Deque<TreeItem<Row>> above = new ArrayDeque<>(List.of(top));
        for (Article article : chapter.articles()) {
            for (HelpSection section : article.sections()) {
                above.removeIf(item -> item.getValue().level() >= section.level());
                var item = new TreeItem<>(new Row(section.title(), section.level(), Optional.of(section.topic())));
                above.getLast().getChildren().add(item);
                above.add(item);
                items.put(section.topic(), item);
            }
        }
    }

    private void select(HelpSection section) {
        TreeItem<Row> item = items.get(section.topic());
        if (item != null && !item.equals(getSelectionModel().getSelectedItem())) {
            // Expanding the item's parents shifts the selection, which must not be treated as the user's choice.
            updatingSelection = true;
            getSelectionModel().select(item);
            updatingSelection = false;
            if (!isOnScreen(getRow(item))) {
                scrollTo(Math.max(0, getRow(item) - 3));
            }
        }
    }

    private boolean isOnScreen(int row) {
        return lookup(".virtual-flow") instanceof VirtualFlow<?> flow
                && flow.getFirstVisibleCell() != null
                && row > flow.getFirstVisibleCell().getIndex()
                && row < flow.getLastVisibleCell().getIndex();
    }

    /** A row of the tree. A chapter has level 0, and no topic. */
    record Row(String title, int level, Optional<String> topic) {}

    private static final class TitleCell extends TreeCell<Row> {
        TitleCell() {
            // With a preferred width of 0, the cell takes the tree's width and truncates a long title.
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setText(row == null ? null : row.title());
            pseudoClassStateChanged(CHAPTER, row != null && row.topic().isEmpty());
        }
    }
}
