package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenWindowTest extends WindowTest {
    @Test
    void capturesAScreenAfterShowingTheCommandsAndThenWithOneKey() throws Exception {
        launch();
        open("7");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("old ones may take the letters as commands");
        robot.clickOn("#identifyForRecipe");
        await("DISP:DATA? PNG");
        await("Not tested on real hardware.");
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();

        robot.clickOn("#captureScreen");
        await("PNG image, ");
        awaitNode("#simulatedPicture");
        until(() -> !saved().instrument(Resource.parse("GPIB99::7"))
                .get(Fields.SCREEN_RECIPE)
                .isEmpty());
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();

        robot.push(KeyCode.CONTROL, KeyCode.P);
        until(() -> ((ComboBox<?>) shown("#pictureHistory")).getItems().size() == 2);
        until(() -> ((ImageView) shown("#picture")).getImage() != null);
        robot.clickOn("#copyPicture");
        until(() -> Clipboard.getSystemClipboard().hasImage());
    }

    @Test
    void theKeyboardLeadsToAPictureThatClosingOffersToSave() throws Exception {
        launch();
        open("7");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("Identify the instrument");
        robot.interact(shown("#identifyForRecipe")::requestFocus);
        robot.type(KeyCode.SPACE);
        until(() -> shown("#captureScreen").isFocused());
        robot.type(KeyCode.SPACE);
        await("PNG image, ");

        Window window = requestClose();
        await("Save the picture from GPIB99::7::INSTR?");
        click("Save in a Folder…");

        until(() -> !window.isShowing());
        assertThat(folder).isDirectoryContaining("glob:**/GPIB99-7-*.png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Copy", "PNG…", "Raw Bytes…"})
    void closingDoesNotAskAboutAPictureThatWasCopiedOrSaved(String action) throws Exception {
        launch();
        open("7");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("Identify the instrument");
        robot.clickOn("#identifyForRecipe");
        await("Check these commands");
        robot.clickOn("#captureScreen");
        await("PNG image, ");
        until(() -> find("Esc cancels").isEmpty());
        if (action.equals("Copy")) {
            robot.clickOn("#copyPicture");
            await("Copied the picture");
        } else {
            robot.clickOn("Save As").clickOn(action);
            await("Saved " + folder.resolve("screen.png"));
        }

        assertThat(requestClose().isShowing()).isFalse();
    }

    @Test
    void theFocusStaysInTheTabWhileASilentInstrumentIsIdentified() throws Exception {
        Files.writeString(
                config(),
                "version: 1\ninterfaces: {GPIB0: {type: prologix, host: 127.0.0.1, port: "
                        + lab.prologix().endpoint().port() + "}}\n");
        launch();
        open("7");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("Identify the instrument");

        robot.clickOn("#identifyForRecipe");
        await("Identifying GPIB0::7");

        Node tab = shown("#identifyForRecipe").getParent().getParent().getParent();
        assertThat(onFxThread(() -> Nodes.holdsFocus(tab))).isTrue();
        robot.type(KeyCode.ESCAPE);
    }

    @Test
    void aFaultyRecipeShowsItsLineAndAFixedOneIsOffered() throws Exception {
        launch();
        open("7");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("Identify the instrument");
        robot.clickOn("#addRecipe");

        type("#recipeText", "mine:\n  stepps:\n    - write: HARDCOPY");
        robot.clickOn("#saveRecipe");
        await("\"stepps\" is not a key");
        assertThat(onFxThread(field("#recipeText")::getSelectedText)).isEqualTo("  stepps:");
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();

        type("#recipeText", "mine:\n  steps:\n    - write: HARDCOPY");
        robot.clickOn("#saveRecipe");
        await("HARDCOPY\n(reads the picture)");
        until(() -> shown("#captureScreen").isFocused());
    }

    @Test
    void waitsForAPlotWhileTheUserLooksElsewhere() throws Exception {
        launch();
        open("18");
        robot.push(KeyCode.CONTROL, KeyCode.P);
        await("Identify the instrument");
        robot.clickOn("#showPlotter");
        await("Press its PLOT, PRINT or COPY key");
        awaitNode("#pressPlot");
        robot.clickOn("#waitForPlot");
        await("Waiting for a plot at address 5.");

        openTab("Settings");
        await("nothing else can use its bus");
        robot.clickOn("#showWait");
        awaitNode("#pressPlot");
        robot.clickOn("#pressPlot");

        awaitNode("#copyPicture");
        robot.interact(shown("#copyPicture")::requestFocus);
        await("HP-GL plot, ");
        assertThat(onFxThread(shown("#copyPicture")::isFocused))
                .as("The picture keeps the focus")
                .isTrue();
        assertThat(onFxThread(() -> find("incomplete"))).isEmpty();
        until(() -> ((ImageView) shown("#picture")).getImage() != null);
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();
    }

    private Window requestClose() {
        Window window = shown("#explorer").getScene().getWindow();
        robot.interact(() -> window.fireEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSE_REQUEST)));
        return window;
    }
}
