package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.app.acme.AcmeProvider;
import org.gpibworkbench.app.explorer.SelectionView;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.junit.jupiter.api.Test;

/** The journeys of a new user, from an empty configuration. */
class FirstLaunchWindowTest extends WindowTest {

    @Test
    void anAttachedAdapterIsOneClickAndOneKeyFromItsInstruments() throws Exception {
        providers = AcmeProvider.withTheOthers();
        openStartPage();
        Node card = await("Acme A-1001").getParent().getParent().getParent().getParent();

        robot.clickOn(robot.from(card).lookup("#useAdapter").<Node>query());
        await("Added GPIB0. Let an Acme warm up first.");

        scanWithEnter();
    }

    @Test
    void findLeadsToAnEnetWithoutItsAddressBeingKnown() throws Exception {
        EnetEmulator box = lab.enet100();
        openStartPage();

        click("Add by Address…");
        click("Next");
        awaitNode("#find");
        robot.clickOn("#find");
        until(() -> field("#field-host").getText().equals("127.0.0.1"));
        type("#field-port", String.valueOf(box.endpoint().port()));
        robot.clickOn("#field-port").type(KeyCode.ENTER);

        scanWithEnter();
    }

    @Test
    void theStartPageReturnsWhenTheLastInterfaceIsRemoved() throws Exception {
        lab.prologix();
        openStartPage();
        click("Search the Network");
        await("MAC 00:21:69:01:02:03");
        robot.clickOn("#answered #useAdapter");
        await("Added GPIB0.");

        click("Undo");

        await("No GPIB driver is installed.");
        until(() -> find("Esc cancels").isEmpty());
        click("Try the Demo Bench");
        until(() -> shown("#scan").isFocused());
        robot.type(KeyCode.ENTER);
        await("9 instruments on GPIB99");
    }

    @Test
    void scanTakesTheFocusBeforeItsViewHasBeenLaidOut() throws Exception {
        openStartPage();

        Node focused = onFxThread(() -> {
            Node selection =
                    robot.lookup((Node node) -> node instanceof SelectionView).query();
            robot.lookup("#tryDemo").queryButton().fire();
            selection.requestFocus();
            return selection.getScene().getFocusOwner();
        });

        assertThat(focused).isSameAs(shown("#scan"));
    }

    @Test
    void aSilentEnetOffersItsBlinkDecoder() throws Exception {
        Files.writeString(config(), "interfaces: {GPIB0: {type: enet100, host: 127.0.0.1}}\n");
        launchAsNewUser();

        click("Network Settings…");
        await("GPIB0 has not answered at 127.0.0.1.");
        await("the error code is 11.");
        assertThat(onFxThread(Blemishes::onScreen)).isEmpty();
    }

    /** Waits for the list of attached adapters, because the buttons below it move when it appears. */
    private void openStartPage() throws Exception {
        launchAsNewUser();
        await("No GPIB driver is installed.");
    }

    private void scanWithEnter() throws Exception {
        until(() -> shown("#scan").isFocused());
        robot.type(KeyCode.ENTER);
        await("GPIB0::22::INSTR");
    }
}
