package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.File;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Regenerates the pictures in the docs. Its name keeps it out of the ordinary suite. */
class Screenshots extends WindowTest {
    @Test
    void takeAll() throws Exception {
        lab.prologix();
        launchAsNewUser();
        await("No GPIB driver is installed.");
        click("Search the Network");
        await("MAC 00:21:69:01:02:03");
        until(() -> find("Esc cancels").isEmpty());
        save("start");

        click("Try the Demo Bench");
        robot.type(KeyCode.F5);
        await("Instruments DM-650");
        click("Quillhaven QS-404");
        send("WAV:DATA?");
        await("1000 points");
        save("communicator");

        robot.push(KeyCode.CONTROL, KeyCode.D);
        robot.clickOn("GPIB99");
        await("Scan Again");
        save("scan");
        robot.push(KeyCode.CONTROL, KeyCode.D);

        click("Larkfield Instruments DM-650");
        robot.push(KeyCode.CONTROL, KeyCode.DIGIT2);
        click("Dock Below");
        awaitNode("#dock");
        robot.clickOn("#startCapture");
        send("MEAS:VOLT?");
        await("ibrd(UD");
        await("answered");
        save("dock");
    }

    @Test
    void takeScreenCapture() throws Exception {
        launch();
        robot.type(KeyCode.F5);
        await("instruments on GPIB99");
        click("Ashgrove SA-180");
        click("Capture Screen");
        click("Send and Capture");
        await("HP-GL plot, ");
        until(() -> find("Esc cancels").isEmpty());
        save("screen");
    }

    private void save(String name) throws Exception {
        robot.moveTo(shown(".status-bar"));
        WritableImage shot = onFxThread(() -> shown("#explorer").getScene().snapshot(null));
        int width = (int) shot.getWidth();
        int height = (int) shot.getHeight();
        int[] pixels = new int[width * height];
        shot.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        var picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        picture.setRGB(0, 0, width, height, pixels, 0, width);
        assertThat(ImageIO.write(picture, "png", new File("../docs/images/" + name + ".png")))
                .isTrue();
    }
}
