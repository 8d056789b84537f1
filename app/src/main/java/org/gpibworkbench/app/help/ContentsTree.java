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

/** The pages and their headings. Selecting one opens it, and the selection follows the reader. */
final class ContentsTree extends TreeView<HelpSection> {
    private final Map<String, TreeItem<HelpSection>> items = new HashMap<>();
    private boolean following;

    ContentsTree(HelpViewModel model) {
        super(new TreeItem<>());
        setId("contents");
        setAccessibleText("Contents");
        setShowRoot(false);
        setCellFactory(tree -> new TitleCell());
        model.articles().forEach(this::add);
        model.visitProperty().subscribe(visit -> select(visit.place().section()));
        getSelectionModel().selectedItemProperty().subscribe((before, item) -> {
            if (item != null && !following) {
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
            // Opening the branches above the item shifts the selection, which is not the user's doing.
            following = true;
            getSelectionModel().select(item);
            following = false;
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
            // With no width of its own it takes the tree's, and shortens a long title.
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable HelpSection section, boolean empty) {
            super.updateItem(section, empty);
            setText(section == null ? null : section.title());
        }
    }
}
