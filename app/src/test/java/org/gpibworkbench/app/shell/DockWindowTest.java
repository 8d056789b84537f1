package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Application;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class DockWindowTest extends WindowTest {
    @Test
    void aCommandAndItsCallsAreSeenTogetherAndTheDockIsRemembered() throws Exception {
        launch();
        open("22");
        awaitNode("#command");
        showPage(KeyCode.DIGIT2);
        click("Dock Below");
        awaitNode("#dock");
        robot.clickOn("#startCapture");

        send("MEAS:VOLT?");

        await("ibwrt(UD");
        assertThat(robot.lookup("#calls").queryTableView().getHeight()).isGreaterThan(120);
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();

        showPage(KeyCode.DIGIT1);
        robot.clickOn(robot.lookup("Dock Below").match(node -> !isInDock(node)).<Node>query());
        until(() -> isInDock(shown("#channelQuery")));
        WaitForAsyncUtils.waitForFxEvents();
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();
        robot.clickOn("#closeDock");
        await("ibwrt(UD");

        quit();
        launch();
        until(() -> isInDock(shown("#startCapture")));
    }

    @Test
    void aPagesOwnWindowHasTheShortcutsAndTheHelpAndClosesWithTheMainWindow() throws Exception {
        launch();
        Window main = shown("#explorer").getScene().getWindow();
        showPage(KeyCode.DIGIT2);
        click("Own Window");
        until(() -> shown("#startCapture").getScene().getWindow() instanceof PageWindow);
        Node start = shown("#startCapture");
        Window own = start.getScene().getWindow();

        pressIn(start, KeyCode.F8, false);
        pressIn(start, KeyCode.F5, false);
        await("9 instruments on GPIB99");
        pressIn(start, KeyCode.D, true);
        assertThat(Application.getUserAgentStylesheet()).contains("dark");
        pressIn(start, KeyCode.F1, false);
        until(() -> Window.getWindows().stream()
                .anyMatch(window -> window instanceof Stage help && "Spy – Help".equals(help.getTitle())));

        pressIn(start, KeyCode.Q, true);
        Node discard = await("Discard");
        assertThat(own.isShowing()).isTrue();
        robot.interact(((Button) discard.getParent())::fire);
        until(() -> !main.isShowing() && !own.isShowing());
    }

    @Test
    void theFirstReleasesWindowFileOpensWholeAndSurvivesDocking() throws Exception {
        Path file = folder.resolve("config.yaml.window");
        try (InputStream fixture = DockWindowTest.class.getResourceAsStream("first-release.window")) {
            Files.copy(fixture, file);
        }

        launch();

        var main = (MainView) shown(".main");
        Window window = main.getScene().getWindow();
        assertThat(List.of(window.getWidth(), window.getHeight())).containsExactly(1180.0, 760.0);
        assertThat(main.dividerProperty().get()).isBetween(0.34, 0.36);
        assertThat(Application.getUserAgentStylesheet()).contains("dark");
        assertThat(robot.lookup("#dock").tryQuery()).isEmpty();

        showPage(KeyCode.DIGIT2);
        click("Dock Below");
        until(() -> Files.readString(file).contains("page.spy.placement=docked"));
        assertThat(Files.readAllLines(file)).contains("theme=dark", "layout.width=1180.0", "layout.height=760.0");
    }

    @Test
    void arrowKeysPassADockedPageInTheListOfTools() throws Exception {
        launch();
        showPage(KeyCode.DIGIT2);
        click("Dock Below");
        awaitNode("#dock");
        showPage(KeyCode.DIGIT1);
        ListView<?> tools = robot.lookup("#pinned").queryListView();
        int aboveSpy = onFxThread(() -> tools.getSelectionModel().getSelectedIndex());
        robot.interact(tools::requestFocus);

        for (int presses = 0; presses < 2; presses++) {
            pressIn(tools, KeyCode.DOWN, false);
            WaitForAsyncUtils.waitForFxEvents();
        }

        until(() -> tools.getSelectionModel().getSelectedIndex() == aboveSpy + 2);
    }

    private void showPage(KeyCode digit) throws Exception {
        robot.push(KeyCode.SHORTCUT, digit);
        await("Own Window");
    }

    /** Sends a key to a node's window, whichever window the headless desktop has focused. */
    private void pressIn(Node node, KeyCode key, boolean control) {
        robot.interact(
                () -> node.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, control, false, false)));
    }

    private static boolean isInDock(Node node) {
        return node != null && (node instanceof DockView || isInDock(node.getParent()));
    }
}
