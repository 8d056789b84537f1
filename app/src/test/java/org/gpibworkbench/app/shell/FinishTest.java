package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

/** Visits every view at the window's default size, and checks its accessibility, labels and styles. */
class FinishTest extends WindowTest {
    private final Set<String> faults = new ConcurrentSkipListSet<>();

    @Test
    void everyViewHasAccessibleNamesUntruncatedLabelsAndValidStyles() throws Exception {
        Logger css = Logger.getLogger("javafx.css");
        css.setFilter(record -> record.getLevel().equals(Level.WARNING) && faults.add(record.getMessage()));
        try {
            launch();
            awaitNoDriver();
            visitEveryView();
        } finally {
            css.setFilter(null);
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void aNetworkInterfaceFitsTheSmallestWindow() throws Exception {
        Files.writeString(config(), "version: 1\ninterfaces: {GPIB0: {type: prologix, host: 127.0.0.1}}\n");
        launch();
        awaitNode("#networkSettings");
        Stage stage = (Stage) shown("#explorer").getScene().getWindow();
        // The minimum equals the initial size while the window is opening.
        until(() -> stage.getMinWidth() < stage.getWidth());

        robot.interact(() -> stage.setWidth(stage.getMinWidth()));
        checkTabs("Plotter", "Instruments");

        assertThat(faults).isEmpty();
    }

    @Test
    void theKeyboardAloneLeadsFromLaunchToAReply() throws Exception {
        launch();
        robot.type(KeyCode.F5);
        await("Instruments DM-650");
        await("9 instruments on GPIB99");
        quit();
        launch();
        await("Instruments DM-650");
        robot.type(KeyCode.F6, KeyCode.F6, KeyCode.DOWN, KeyCode.DOWN, KeyCode.UP);
        assertThat(onFxThread(shown("#explorer")::isFocused)).isTrue();
        robot.type(KeyCode.ENTER);
        until(() -> shown("#command").isFocused());
        robot.type(KeyCode.ENTER);

        await("Voltwick,PS-3003");
    }

    @Test
    void aGermanDesktopGetsNoGermanButtonAmongTheEnglishOnes() throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            launch();
            robot.push(KeyCode.CONTROL, KeyCode.N);
            await("Next");

            assertThat(onFxThread(() -> find("Abbrechen"))).isEmpty();
            assertThat(Locale.getDefault(Locale.Category.FORMAT)).isEqualTo(Locale.GERMANY);
        } finally {
            Locale.setDefault(usual);
        }
    }

    private void visitEveryView() throws Exception {
        checkWindow();
        robot.type(KeyCode.F5);
        await("Instruments DM-650");
        checkTabs("Bus", "Interactive Control", "Share", "Plotter", "Settings", "Instruments");
        click("Quillhaven QS-404");
        click("Show Sample");
        checkAndClose();
        send("WAV:DATA?");
        await("1000 points");
        checkTabs("Screen", "Details", "Settings", "Communicator");

        robot.push(KeyCode.CONTROL, KeyCode.D);
        for (String page : List.of(
                "All interfaces",
                "Live readings",
                "Spy",
                "Device templates",
                "Network devices",
                "Troubleshooter",
                "Get started",
                "Software")) {
            robot.clickOn(page);
            checkWindow();
        }
        robot.push(KeyCode.CONTROL, KeyCode.N);
        checkWindow();
        robot.type(KeyCode.ENTER);
        await("Test");
        checkAndClose();
        for (String item : List.of("Import…", "Export…")) {
            robot.clickOn("_File").clickOn(item);
            checkAndClose();
        }
        robot.type(KeyCode.F1);
        awaitNode("#search");
        checkWindow();
    }

    private void checkTabs(String... titles) throws Exception {
        checkWindow();
        for (String title : titles) {
            openTab(title);
            checkWindow();
        }
    }

    private void checkAndClose() throws Exception {
        checkWindow();
        robot.type(KeyCode.ESCAPE);
    }

    private void checkWindow() throws Exception {
        WaitForAsyncUtils.waitForFxEvents(10);
        faults.addAll(onFxThread(Blemishes::onScreen));
    }
}
