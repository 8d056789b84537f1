package org.gpibworkbench.app.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.fxml.FXML;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Separator;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToolBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.controlsfx.control.StatusBar;
import org.gpibworkbench.app.explorer.ExplorerTree;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.PinnedList;
import org.gpibworkbench.app.explorer.SelectionView;
import org.gpibworkbench.app.log.Incident;
import org.gpibworkbench.app.settings.NoticePane;
import org.gpibworkbench.app.settings.NoticeView;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The window's frame: the tree on the left, the selection beside it, and the bars around them. */
public final class MainView extends BorderPane {
    private final ObjectProperty<@Nullable Incident> incident = new SimpleObjectProperty<>();

    private final ObjectProperty<@Nullable Problem> warning = new SimpleObjectProperty<>();
    private final ExplorerTree tree;

    @FXML
    private Menu fileMenu;

    @FXML
    private Menu busMenu;

    @FXML
    private Menu viewMenu;

    @FXML
    private Menu helpMenu;

    @FXML
    private CheckMenuItem darkTheme;

    @FXML
    private MenuItem quit;

    @FXML
    private MenuItem about;

    @FXML
    private ToolBar toolBar;

    @FXML
    private VBox bars;

    @FXML
    private SplitPane split;

    @FXML
    private StatusBar statusBar;

    MainView(
            ExplorerViewModel explorer,
            Commands commands,
            BooleanProperty dark,
            Dialogs dialogs,
            PageHost pages,
            List<Command> help,
            Runnable close) {
        Fxml.load(this);
        Jobs jobs = explorer.jobs();
        fileMenu.getItems()
                .addAll(
                        0,
                        List.of(
                                commands.addInterface.menuItem(),
                                commands.selection.removeInterface.menuItem(),
                                commands.refresh.menuItem(),
                                new SeparatorMenuItem(),
                                commands.openPlot.menuItem(),
                                commands.importSettings.menuItem(),
                                commands.exportSettings.menuItem(),
                                commands.undo.menuItem()));
        commands.fillBusMenu(busMenu);
        viewMenu.getItems()
                .addAll(0, commands.pages.stream().map(Command::menuItem).toList());
        helpMenu.getItems().addAll(0, help.stream().map(Command::menuItem).toList());
        helpMenu.getItems().add(help.size(), commands.troubleshootAll.menuItem());
        addEventHandler(ProblemView.TROUBLESHOOT, event -> explorer.troubleshootSelection());
        darkTheme.setSelected(dark.get());
        darkTheme.selectedProperty().subscribe(dark::set);
        quit.setOnAction(event -> close.run());
        about.setOnAction(event -> dialogs.about(explorer.configuration().path()));
        toolBar.getItems()
                .setAll(
                        commands.selection.scan.toolButton(),
                        commands.scanAll.toolButton(),
                        commands.selection.captureScreen.toolButton(),
                        commands.cancel.toolButton(),
                        new Separator(Orientation.VERTICAL),
                        commands.addInterface.toolButton(),
                        commands.refresh.toolButton());
        bars.getChildren().add(new NoticeView(explorer.configuration()));

        tree = new ExplorerTree(explorer, commands);
        VBox.setVgrow(tree, Priority.ALWAYS);
        var side = new VBox(tree, new PinnedList(explorer));
        SplitPane.setResizableWithParent(side, false);
        var selection = new SelectionView(explorer, commands.addInterface, commands, dialogs, pages::mainView);
        split.getItems().setAll(side, NoticePane.above(pages.around(selection), explorer.configuration()));
        side.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                selection.requestFocus();
                event.consume();
            }
        });
        var switchFocus = new Command("Go to the Next Pane", Feather.COLUMNS, "F6", () -> {
            Optional<Node> dock = pages.dock().filter(open -> Nodes.holdsFocus(selection));
            (Nodes.holdsFocus(side) ? selection : dock.orElse(tree)).requestFocus();
        });
        List<MenuItem> layoutItems = new ArrayList<>(pages.placementMenus());
        layoutItems.add(switchFocus.menuItem());
        viewMenu.getItems().addAll(viewMenu.getItems().indexOf(darkTheme), layoutItems);

        jobs.running().addListener((InvalidationListener) changed -> showActivity(jobs));
        showActivity(jobs);
    }

    /** Moves the focus to the tree. */
    @Override
    public void requestFocus() {
        tree.requestFocus();
    }

    /** The tree's share of the window's width, from 0 to 1. */
    DoubleProperty dividerProperty() {
        return split.getDividers().get(0).positionProperty();
    }

    /** Shows an unexpected exception in a bar, replacing any earlier one. */
    void report(Incident latest) {
        if (bars.getChildren().stream().noneMatch(IncidentView.class::isInstance)) {
            bars.getChildren().add(new IncidentView(incident));
        }
        incident.set(latest);
    }

    /** Shows a warning in a bar, replacing any earlier one. */
    void warn(Problem latest) {
        if (bars.getChildren().stream().noneMatch(WarningView.class::isInstance)) {
            bars.getChildren().add(new WarningView(warning));
        }
        warning.set(latest);
    }

    /** Shows the newest job and its progress in the status bar, or the latest outcome if no job is running. */
    private void showActivity(Jobs jobs) {
        List<Job> running = jobs.running();
        if (running.isEmpty()) {
            statusBar.textProperty().bind(jobs.statusMessageProperty());
            statusBar.progressProperty().bind(new SimpleDoubleProperty(0));
        } else {
            Job newest = running.get(running.size() - 1);
            statusBar.textProperty().bind(new SimpleStringProperty(newest.description() + "…  Esc cancels."));
            statusBar.progressProperty().bind(newest.progressProperty());
        }
    }
}
