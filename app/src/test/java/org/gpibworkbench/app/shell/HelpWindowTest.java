package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TreeView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.shape.MoveTo;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.app.ui.HelpEvent;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.testfx.util.WaitForAsyncUtils;

/** The help, the Software page and the log. */
class HelpWindowTest extends WindowTest {
    @Test
    void f1OpensThePageOfTheViewAndTheHelpClosesWithTheWindow() throws Exception {
        launch();
        click("Live readings");
        assertThat(onFxThread(HelpWindowTest::help)).isEmpty();

        robot.type(KeyCode.F1);

        awaitPage("Live readings");
        robot.interact(shown("#explorer").getScene().getWindow()::hide);
        assertThat(onFxThread(HelpWindowTest::help)).isEmpty();
    }

    @Test
    void theHelpCannotShrinkWhileItReopens() throws Exception {
        launch();
        click("Live readings");
        robot.type(KeyCode.F1);
        awaitPage("Live readings");
        Stage help = onFxThread(HelpWindowTest::help).orElseThrow();
        until(() -> help.getMinWidth() < help.getWidth());

        List<Double> minimum = onFxThread(() -> {
            help.setWidth(700);
            help.setHeight(500);
            help.hide();
            help.show();
            return List.of(help.getMinWidth(), help.getMinHeight());
        });

        assertThat(minimum).containsExactly(700.0, 500.0);
        until(() -> help.getMinWidth() < help.getWidth());
    }

    @Test
    void theHelpForADialogCanBeUsedBesideIt() throws Exception {
        launch();
        robot.clickOn("Add Interface…");
        await("Next");

        robot.type(KeyCode.F1);

        awaitSection("Interfaces");
        show("calls#locks");
        robot.clickOn(inTarget("ELCK"));
        awaitSection("ELCK");
        robot.clickOn("#home");
        awaitPage("Guides by task");
        await("Next");
    }

    @Test
    void everyTabHasATopicOfItsOwn() throws Exception {
        launch();
        open("22");
        awaitNode("#command");
        TreeView<?> tree = (TreeView<?>) shown("#explorer");
        TabPane tabs = (TabPane) shown(".selection > #tabs");
        List<String> untagged = new ArrayList<>();

        for (int row = 0; row < tree.getExpandedItemCount(); row++) {
            int selected = row;
            robot.interact(() -> tree.getSelectionModel().select(selected));
            for (Tab tab : List.copyOf(tabs.getTabs())) {
                robot.interact(() -> {
                    tabs.getSelectionModel().select(tab);
                    tree.requestFocus();
                });
                if (onFxThread(() -> HelpTopic.current(tree.getScene())).equals(HelpTopic.HOME)) {
                    untagged.add(tab.getText());
                }
            }
        }

        assertThat(untagged).as("tabs whose views do not call HelpTopic.set").isEmpty();
    }

    @Test
    void errorsAndStatusBitsLinkToTheirEntries() throws Exception {
        launch();
        open("3");
        send("*IDN?");

        click("What ENOL means");
        awaitSection("ENOL");
        robot.type(KeyCode.ESCAPE);
        until(() -> help().isEmpty());

        robot.clickOn(shown(".light.cmpl"));
        awaitSection("CMPL");
        robot.clickOn(inTarget("ibwait"));
        awaitSection("ibwait");
        robot.type(KeyCode.ESCAPE);

        clickWord(await("iberr ENOL"), "ENOL");
        awaitSection("ENOL");
    }

    @Test
    void callsAndBitsInInteractiveControlLinkToTheirEntries() throws Exception {
        launch();
        click("Interactive Control");
        await("gpib99:");
        type("#line", "ibsic");
        robot.type(KeyCode.ENTER);
        await("(cmpl cic");
        type("#line", "IBLN 22");

        robot.type(KeyCode.F1);
        awaitSection("ibln");
        robot.type(KeyCode.ESCAPE);
        clickWord(await("(cmpl cic"), "cic");
        awaitSection("CIC");
    }

    @Test
    void itIsSearchedAndRetracedByKeyboard() throws Exception {
        launch();
        show("primer");
        robot.type(KeyCode.PAGE_DOWN);
        ScrollPane article = (ScrollPane) shown("#article");
        double left = article.getVvalue();

        robot.push(KeyCode.SHORTCUT, KeyCode.F).type(KeyCode.E, KeyCode.T, KeyCode.A, KeyCode.B, KeyCode.ENTER);
        awaitSection("ETAB");
        robot.push(KeyCode.ALT, KeyCode.LEFT);
        awaitPage("A GPIB primer");
        assertThat(article.getVvalue()).isPositive().isEqualTo(left);
        robot.push(KeyCode.ALT, KeyCode.RIGHT);
        awaitSection("ETAB");
        assertThat(shown("#forward").isDisabled()).isTrue();

        robot.type(KeyCode.ESCAPE);
        show("primer#service-requests");
        robot.type(KeyCode.TAB, KeyCode.ENTER);
        awaitSection("ibrsp");
    }

    @Test
    void codeIsCopiedAndWebLinksGoToTheBrowser() throws Exception {
        launch();
        show("call-reference#ibwrt");
        robot.clickOn(onFxThread(() -> target().lookup(".listing .button")));
        until(() -> "ibdev 99 22 0 13 1 0\nibwrt \"*IDN?\\n\""
                .equals(Clipboard.getSystemClipboard().getString()));

        show("index#makers-support-sites");
        robot.clickOn(inTarget("prologix.biz"));

        assertThat(pagesOpened).containsExactly("https://prologix.biz/resources/");
    }

    @Test
    void everyPageIsDrawnWithinItsWidth() throws Exception {
        launch();
        show(HelpTopic.HOME);
        TreeView<?> contents = (TreeView<?>) shown("#contents");
        ScrollPane article = (ScrollPane) shown("#article");

        for (int row = 0; row < contents.getExpandedItemCount(); row++) {
            int selected = row;
            robot.interact(() -> contents.getSelectionModel().select(selected));
            assertThat(onFxThread(() -> article.getContent().getBoundsInLocal().getWidth()))
                    .as(help().orElseThrow().getTitle())
                    .isBetween(400.0, article.getWidth());
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It installs Linux libraries, and reads /proc.")
    void theSoftwarePageListsEachLibraryAndWhichIsInUse() throws Exception {
        Path linux = TestLibrary.LINUX_GPIB.installIn(folder);
        Path broken = Files.writeString(folder.resolve("libni4882.so"), "Not a library");
        Path named = TestLibrary.GPIB32.installIn(Files.createDirectory(folder.resolve("elsewhere")));
        Files.writeString(config(), "version: 1\ninterfaces:\n  GPIB5: {type: native, library: '" + named + "'}\n");
        launch();

        click("Software");
        await("Driver: linux-gpib");
        await("Named by GPIB5");
        robot.interact(((Button) shown("#copyAll"))::fire);

        String[] parts = clipboard().split("\n\n", -1);
        assertThat(parts).hasSize(4);
        assertThat(parts[0]).contains(Version.current(), "JavaFX: 21", config() + ".log (created when needed)");
        assertThat(parts[1])
                .contains("linux-gpib (In use)", "File: " + linux, "Linux on 64-bit", "Version: 4.3", "Boards: 0");
        assertThat(parts[2])
                .contains("File: " + broken, "is not a shared library")
                .doesNotContain("In use");
        assertThat(parts[3])
                .contains("NI-488.2 (GPIB32) (Named by GPIB5)", "File: " + named, "Not reported by the library");
        assertThat(Files.readString(Path.of("/proc/self/maps"))).doesNotContain(folder.toString());

        robot.interact(((Button) shown("#licences"))::fire);
        awaitPage("Third-party licences");
    }

    @Test
    void anUnexpectedExceptionIsShownAndCanBeCopied() throws Exception {
        launch();

        log.uncaughtException(Thread.currentThread(), new IllegalStateException("a bug"));

        await("IllegalStateException: a bug");
        robot.clickOn("#copyDetails");
        assertThat(clipboard()).contains("\tat ").isEqualTo(Files.readString(folder.resolve("config.yaml.log")));
        robot.clickOn("#dismissIncident");
        assertThat(onFxThread(() -> find("Something went wrong"))).isEmpty();
    }

    private void show(String topic) throws Exception {
        Node tree = shown("#explorer");
        robot.interact(() -> tree.fireEvent(new HelpEvent(topic)));
        awaitNode("#article");
        WaitForAsyncUtils.waitForFxEvents();
    }

    private void awaitPage(String title) throws Exception {
        until(() -> help().filter(stage -> stage.getTitle().startsWith(title)).isPresent());
    }

    /** Waits until this is the heading that was asked for, and is in sight. */
    private void awaitSection(String heading) throws Exception {
        until(() -> {
            Label caption = (Label) target().lookup(".caption");
            return caption.getText().equals(heading)
                    && onScreen(shown("#article")).contains(onScreen(caption));
        });
    }

    /** The section that was asked for. A lookup takes no notice of pseudo-classes. */
    private Node target() {
        return robot.lookup(".section")
                .match(node -> node.getPseudoClassStates().contains(PseudoClass.getPseudoClass("target")))
                .query();
    }

    private Node inTarget(String text) throws Exception {
        return onFxThread(() -> robot.from(target())
                .lookup((Node node) -> node instanceof Text run && run.getText().equals(text))
                .query());
    }

    private void clickWord(Node node, String word) {
        var text = (Text) node;
        int middle = text.getText().indexOf(word) + word.length() / 2;
        var caret = (MoveTo) text.caretShape(middle, true)[0];
        Point2D point = text.localToScreen(caret.getX(), text.getLayoutBounds().getMinY() + 6);
        robot.clickOn(point);
    }

    private static Bounds onScreen(Node node) {
        return node.localToScreen(node.getLayoutBounds());
    }

    private static String clipboard() throws Exception {
        return onFxThread(() -> Clipboard.getSystemClipboard().getString());
    }

    private static Optional<Stage> help() {
        return Window.getWindows().stream()
                .filter(window -> window instanceof Stage stage
                        && String.valueOf(stage.getTitle()).endsWith("– Help"))
                .map(Stage.class::cast)
                .findFirst();
    }
}
