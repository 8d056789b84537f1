package org.gpibworkbench.app.shell;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class MistypedInputWindowTest extends WindowTest {
    private static final String SAVE = "MMEM:STOR:IMAG \"C:\\temp\\run1.png\"";

    @Test
    void theCommunicatorWarnsOfAPathBeforeItIsSentAndCanSendItLiterally() throws Exception {
        launch();
        open("22");

        type("#command", SAVE);
        await("\\t is sent as a tab");
        robot.clickOn("#literal");
        until(() -> find("is sent as a tab").isEmpty());
        robot.clickOn("#write");

        // The transcript writes a backslash twice, and a tab as \t.
        await("C:\\\\temp\\\\run1.png");
    }

    @Test
    void aLiveChannelWarnsOfAPastedCharacterAndCanBeLiteral() throws Exception {
        launch();
        click("Live readings");
        awaitNode("#channelQuery");
        type("#channelInstrument .text-field", "GPIB99::22");

        type("#channelQuery", "MEAS:VOLT?\u00A010");
        robot.clickOn("#addChannel");
        await("U+00A0 (no-break space)");

        type("#channelQuery", "MMEM:CAT? C:\\Users");
        robot.clickOn("#channelLiteral").clickOn("#addChannel");
        await("C:\\\\Users");
    }

    @Test
    void anUnknownKeyIsShownUntilItIsDismissedAndAgainWhenThereIsAnother() throws Exception {
        Files.writeString(config(), "instruments:\n  GPIB99::22:\n    read-terminator: lf\n");
        launch();
        await("Did you mean read-termination?");

        robot.clickOn("#dismissWarning");
        until(() -> find("Did you mean").isEmpty());

        Files.writeString(config(), "templates:\n  DEV1: {timout: 1s}\n");
        await("Did you mean timeout?");
    }
}
