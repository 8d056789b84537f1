package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.ComboBox;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.Test;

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

        await("HP-GL plot, ");
        assertThat(onFxThread(() -> find("incomplete"))).isEmpty();
        until(() -> ((ImageView) shown("#picture")).getImage() != null);
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();
    }
}
