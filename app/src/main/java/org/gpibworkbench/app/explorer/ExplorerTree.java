package org.gpibworkbench.app.explorer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyEvent;

/** The tree of interfaces and instruments. The model owns the selection, and the tree follows it. */
public final class ExplorerTree extends TreeView<ExplorerItem> {
    private final ExplorerViewModel model;
    private Map<ExplorerItem, TreeItem<ExplorerItem>> nodes = new HashMap<>();
    private boolean updatingSelection;

    /** Shows the model, with the context menu that the function makes for the selected item. */
    public ExplorerTree(ExplorerViewModel model, Function<ExplorerItem, List<MenuItem>> menuItems) {
        super(new TreeItem<>());
        this.model = model;
        setId("explorer");
        setAccessibleText("Interfaces and instruments");
        setShowRoot(false);
        setCellFactory(tree -> new ExplorerCell());

        // The arrow keys move from the focused row, which TreeView shifts as rows are added and removed.
        addEventFilter(
                KeyEvent.KEY_PRESSED,
                event -> getFocusModel().focus(getSelectionModel().getSelectedIndex()));

        var menu = new ContextMenu();
        setContextMenu(menu);
        addEventFilter(
                ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                event -> menu.getItems()
                        .setAll(menuItems.apply(model.selectedProperty().get())));

        getSelectionModel().selectedItemProperty().addListener((property, before, node) -> {
            if (!updatingSelection && node != null) {
                model.select(node.getValue());
                // The model keeps its selection while there are unsaved changes, so restore that in the tree.
                Platform.runLater(() -> updateAndReselect(() -> {}));
            }
        });
        model.interfaces().addListener((InvalidationListener) changed -> updateAndReselect(this::rebuild));
        model.selectedProperty().addListener((property, before, item) -> updateAndReselect(() -> {}));
        updateAndReselect(this::rebuild);
    }

    /**
     * Applies a change and restores the model's selection. Selection events during this are not treated as the user's.
     */
    private void updateAndReselect(Runnable change) {
        updatingSelection = true;
        change.run();
        TreeItem<ExplorerItem> selected = nodes.get(model.selectedProperty().get());
        if (selected == null) {
            getSelectionModel().clearSelection();
        } else if (!selected.equals(getTreeItem(getSelectionModel().getSelectedIndex()))) {
            getSelectionModel().select(selected);
        }
        updatingSelection = false;
    }

    private void rebuild() {
        Map<ExplorerItem, TreeItem<ExplorerItem>> old = nodes;
        nodes = new HashMap<>();
        fill(getRoot(), model.items().stream().filter(item -> !item.isPinned()).toList(), old);
    }

    private void fill(
            TreeItem<ExplorerItem> parent,
            List<? extends ExplorerItem> items,
            Map<ExplorerItem, TreeItem<ExplorerItem>> old) {
        var children = new ArrayList<TreeItem<ExplorerItem>>();
        for (ExplorerItem item : items) {
            TreeItem<ExplorerItem> node = old.getOrDefault(item, new TreeItem<>(item));
            nodes.put(item, node);
            children.add(node);
            if (item instanceof InterfaceViewModel bus) {
                fill(node, bus.instruments(), old);
            }
        }
        if (!children.equals(parent.getChildren())) {
            parent.getChildren().setAll(children);
            parent.setExpanded(true);
        }
    }
}
