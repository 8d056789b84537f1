package org.gpibworkbench.app.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.gpibworkbench.app.bus.BusView;
import org.gpibworkbench.app.bus.BusViewModel;
import org.gpibworkbench.app.communicator.CommunicatorView;
import org.gpibworkbench.app.interactive.InteractiveView;
import org.gpibworkbench.app.page.Page;
import org.gpibworkbench.app.screen.CaptureScreenView;
import org.gpibworkbench.app.screen.PlotWaitNoticeView;
import org.gpibworkbench.app.screen.PlotWaitView;
import org.gpibworkbench.app.settings.SettingsView;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.share.ShareView;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.jspecify.annotations.Nullable;

/** The selected item's heading and tabs. */
public final class SelectionView extends VBox {
    private static final PseudoClass SINGLE = PseudoClass.getPseudoClass("single");

    private final ExplorerViewModel model;
    private final Command addInterface;
    private final ItemMenus menus;
    private final Desktop desktop;
    private final Function<Page, Node> pageViews;
    /** Tabs are built when first shown and then kept, so that they keep their state. */
    private final Map<ExplorerItem, List<Tab>> built = new HashMap<>();

    private boolean switching;

    @FXML
    private HeadingView heading;

    @FXML
    private TabPane tabs;

    public SelectionView(
            ExplorerViewModel model,
            Command addInterface,
            ItemMenus menus,
            Desktop desktop,
            Function<Page, Node> pageViews) {
        this.pageViews = pageViews;
        this.menus = menus;
        this.desktop = desktop;
        this.model = model;
        this.addInterface = addInterface;
        Fxml.load(this);
        model.selectedProperty().subscribe(this::show);
        model.setOnTabRequested(this::open);
        tabs.getSelectionModel().selectedItemProperty().subscribe(this::guardUnsavedChanges);
        model.selectedProperty()
                .map(item -> item.owner().orElse(null))
                .flatMap(bus -> bus.status().waitingForPlotProperty().map(waiting -> waiting ? bus : null))
                .flatMap(bus -> tabs.getSelectionModel()
                        .selectedItemProperty()
                        .map(open -> ItemTab.PLOTTER.equals(open.getUserData()) ? null : bus))
                .subscribe(this::showPlotWaitNotice);
    }

    /** Moves the focus to the open tab. */
    @Override
    public void requestFocus() {
        Tab open = tabs.getSelectionModel().getSelectedItem();
        if (open != null) {
            open.getContent().requestFocus();
        }
    }

    private void show(ExplorerItem item) {
        built.keySet()
                .removeIf(other -> other.owner()
                        .filter(owner -> !model.interfaces().contains(owner))
                        .isPresent());
        boolean hadFocus = Nodes.holdsFocus(this);
        heading.show(item);
        switching = true;
        tabs.getTabs().setAll(built.computeIfAbsent(item, this::tabsOf));
        tabs.getSelectionModel().selectFirst();
        tabs.pseudoClassStateChanged(SINGLE, tabs.getTabs().size() == 1);
        switching = false;
        if (hadFocus) {
            Platform.runLater(this::requestFocus);
        }
    }

    private void open(ItemTab kind) {
        tabs.getTabs().stream().filter(tab -> kind.equals(tab.getUserData())).forEach(tabs.getSelectionModel()::select);
        Platform.runLater(this::requestFocus);
    }

    private void showPlotter(InterfaceViewModel bus) {
        model.showTab(bus, ItemTab.PLOTTER);
    }

    /** Says under the tabs that an interface is waiting for a plot. Null removes the notice. */
    private void showPlotWaitNotice(@Nullable InterfaceViewModel bus) {
        getChildren().removeIf(PlotWaitNoticeView.class::isInstance);
        if (bus != null) {
            getChildren().add(new PlotWaitNoticeView(bus.name(), bus.plotWait(), () -> showPlotter(bus)));
        }
    }

    /** Asks about unsaved changes. A TabPane cannot veto a selection, so the previous tab is reselected meanwhile. */
    private void guardUnsavedChanges(@Nullable Tab left, @Nullable Tab entered) {
        UnsavedChangesGuard unsaved = model.unsaved();
        if (!switching && unsaved.hasChanges()) {
            Platform.runLater(() -> {
                switching = true;
                tabs.getSelectionModel().select(left);
                switching = false;
                unsaved.leave(() -> {
                    if (tabs.getTabs().contains(entered)) {
                        tabs.getSelectionModel().select(entered);
                    }
                });
            });
        }
    }

    private List<Tab> tabsOf(ExplorerItem item) {
        if (item instanceof InterfaceViewModel bus) {
            return List.of(
                    tab(ItemTab.INSTRUMENTS, scrollingWhenShort(new InterfaceView(bus, model, menus, desktop))),
                    lazyTab(ItemTab.BUS, tab -> scrollingWhenShort(busView(bus, tab)), content -> {}),
                    lazyTab(
                            ItemTab.INTERACTIVE,
                            tab -> new InteractiveView(bus.interactive(), desktop),
                            content -> Platform.runLater(content::requestFocus)),
                    lazyTab(ItemTab.SHARE, tab -> scrollingWhenShort(shareView(bus, tab)), content -> {}),
                    lazyTab(
                            ItemTab.PLOTTER,
                            tab -> scrollingWhenShort(new PlotWaitView(bus.plotWait(), desktop)),
                            content -> {}),
                    settingsTab(bus::settings, bus.connection()::check, "settings#interfaces"));
        }
        if (item instanceof InstrumentViewModel instrument) {
            return List.of(
                    tab(
                            ItemTab.COMMUNICATOR,
                            new CommunicatorView(
                                    instrument.communicator(),
                                    desktop,
                                    query -> model.watch(instrument.resource(), query))),
                    lazyTab(
                            ItemTab.SCREEN,
                            tab -> scrollingWhenShort(new CaptureScreenView(
                                    instrument.screen(), desktop, () -> showPlotter(instrument.bus()))),
                            content -> instrument.screen().refresh()),
                    lazyTab(ItemTab.DETAILS, tab -> new InstrumentView(instrument), content -> {}),
                    settingsTab(instrument::settings, () -> {}, "settings#instruments"));
        }
        if (item instanceof PageItem row) {
            return List.of(new Tab(row.page().title(), pageViews.apply(row.page())));
        }
        if (item instanceof OverviewItem) {
            return List.of(new Tab("Overview", new OverviewView(model, addInterface)));
        }
        return List.of(new Tab("Versions", new SoftwareView(model.software(), model::refresh, addInterface.action())));
    }

    private BusView busView(InterfaceViewModel bus, Tab tab) {
        BusViewModel panel = bus.newBusPanel();
        panel.visibleProperty()
                .bind(sceneProperty()
                        .flatMap(Scene::windowProperty)
                        .flatMap(Window::showingProperty)
                        .flatMap(showing -> tabs.getSelectionModel()
                                .selectedItemProperty()
                                .map(selected -> showing && selected.equals(tab)))
                        .orElse(false));
        return new BusView(panel, desktop);
    }

    private static ShareView shareView(InterfaceViewModel bus, Tab tab) {
        tab.textProperty().bind(bus.share().onProperty().map(on -> on ? "Share (on)" : "Share"));
        return new ShareView(bus.share());
    }

    private Tab settingsTab(Supplier<SettingsViewModel> editor, Runnable onShown, String topic) {
        return lazyTab(ItemTab.SETTINGS, tab -> new SettingsView(editor.get(), desktop), content -> {
            HelpTopic.set(content, topic);
            onShown.run();
        });
    }

    /** Lets a view fill its tab, and scroll when the dock leaves it less than its minimum height. */
    private static Node scrollingWhenShort(Node view) {
        var content = new StackPane(view) {
            @Override
            protected double computeMinHeight(double width) {
                // A scroll pane asks without giving a width, and wrapped text would then count as one line.
                return super.computeMinHeight(width < 0 && getWidth() > 0 ? getWidth() : width);
            }
        };
        var scroll = new ScrollPane(content) {
            @Override
            public void requestFocus() {
                // The content joins the scene only when the pane gets its skin, which may not have happened yet.
                applyCss();
                view.requestFocus();
            }
        };
        scroll.setFitToWidth(true);
        scroll.setFitToHeight(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return scroll;
    }

    private static Tab tab(ItemTab kind, @Nullable Node content) {
        var tab = new Tab(kind.title(), content);
        tab.setUserData(kind);
        return tab;
    }

    /** A tab whose content is built when it is first selected. */
    private static Tab lazyTab(ItemTab kind, Function<Tab, Node> content, Consumer<Node> onShown) {
        Tab tab = tab(kind, null);
        tab.setOnSelectionChanged(event -> {
            if (tab.isSelected()) {
                if (tab.getContent() == null) {
                    tab.setContent(content.apply(tab));
                }
                onShown.accept(tab.getContent());
            }
        });
        return tab;
    }
}
