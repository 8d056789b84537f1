package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

/** Walks through every view at the window's first size, and looks at each as a whole. */
class FinishTest extends WindowTest {
    private final Set<String> faults = new ConcurrentSkipListSet<>();

    @Test
    void everyViewIsNamedWholeAndStyledWithoutWarnings() throws Exception {
        Logger css = Logger.getLogger("javafx.css");
        css.setFilter(record -> record.getLevel().equals(Level.WARNING) && faults.add(record.getMessage()));
        try {
            launch();
            awaitNoDriver();
            tour();
        } finally {
            css.setFilter(null);
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void theKeyboardAloneLeadsFromLaunchToAReply() throws Exception {
        launch();
        robot.type(KeyCode.F5);
        await("Instruments DM-650");
        await("8 instruments on GPIB99");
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

    private void tour() throws Exception {
        look();
        robot.type(KeyCode.F5);
        await("Instruments DM-650");
        lookAtTabs("Bus", "Interactive Control", "Share", "Settings", "Instruments");
        click("Quillhaven QS-404");
        click("Show Sample");
        lookAndClose();
        send("WAV:DATA?");
        await("1000 points");
        lookAtTabs("Details", "Settings", "Communicator");

        robot.push(KeyCode.CONTROL, KeyCode.D);
        for (String page : List.of(
                "All interfaces",
                "Live readings",
                "Spy",
                "Device templates",
                "Network devices",
                "Troubleshooter",
                "Software")) {
            robot.clickOn(page);
            look();
        }
        robot.push(KeyCode.CONTROL, KeyCode.N);
        look();
        robot.type(KeyCode.ENTER);
        await("Test");
        lookAndClose();
        for (String item : List.of("Import…", "Export…")) {
            robot.clickOn("_File").clickOn(item);
            lookAndClose();
        }
        robot.type(KeyCode.F1);
        awaitNode("#search");
        look();
    }

    private void lookAtTabs(String... titles) throws Exception {
        look();
        for (String title : titles) {
            openTab(title);
            look();
        }
    }

    private void lookAndClose() throws Exception {
        look();
        robot.type(KeyCode.ESCAPE);
    }

    private void look() throws Exception {
        WaitForAsyncUtils.waitForFxEvents(10);
        faults.addAll(onFxThread(Blemishes::onScreen));
    }
}
