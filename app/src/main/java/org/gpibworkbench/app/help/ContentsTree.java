package org.gpibworkbench.app.help;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.control.skin.VirtualFlow;
import org.jspecify.annotations.Nullable;

/** The tree of pages and headings. Selecting an item opens it, and the selection follows the current section. */
final class ContentsTree extends TreeView<HelpSection> {
    private final Map<String, TreeItem<HelpSection>> items = new HashMap<>();
    private boolean updatingSelection;

    ContentsTree(HelpViewModel model) {
        super(new TreeItem<>());
        setId("contents");
        setAccessibleText("Contents");
        setShowRoot(false);
        setCellFactory(tree -> new TitleCell());
        model.articles().forEach(this::add);
        model.visitProperty().subscribe(visit -> select(visit.location().section()));
        getSelectionModel().selectedItemProperty().subscribe((before, item) -> {
            if (item != null && !updatingSelection) {
                model.open(item.getValue().topic());
            }
        });
    }

    private void add(Article article) {
        Deque<TreeItem<HelpSection>> above = new ArrayDeque<>();
        for (HelpSection section : article.sections()) {
            above.removeIf(item -> item.getValue().level() >= section.level());
            var item = new TreeItem<>(section);
            (above.isEmpty() ? getRoot() : above.getLast()).getChildren().add(item);
            above.add(item);
            items.put(section.topic(), item);
        }
    }

    private void select(HelpSection section) {
        TreeItem<HelpSection> item = items.get(section.topic());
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

    private static final class TitleCell extends TreeCell<HelpSection> {
        TitleCell() {
            // With a preferred width of 0, the cell takes the tree's width and truncates a long title.
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable HelpSection section, boolean empty) {
            super.updateItem(section, empty);
            setText(section == null ? null : section.title());
        }
    }
}
