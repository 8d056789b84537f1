package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;

class SettingsWindowTest extends WindowTest {
    /** The height of a notice once it has slid into view. */
    private static final double NOTICE_HEIGHT = 40;

    private static final InterfaceName GPIB0 = new InterfaceName(0);

    @Test
    void anInterfaceIsAddedEditedSavedRestartedRenamedRemovedAndBroughtBack() throws Exception {
        launch();
        robot.clickOn("Add Interface…").clickOn("Simulator").clickOn("Next").clickOn("#test");
        await("Connected through the built-in simulator.");
        robot.clickOn(robot.lookup(".button-bar .button")
                .match((Node node) -> ((Button) node).getText().equals("Add"))
                .<Node>query());
        until(() -> shown(".selection .name") instanceof Label title
                && title.getText().equals("GPIB0"));

        robot.clickOn("Settings");
        choose("#field-primary", "22");
        await("Changed");
        robot.clickOn("#save");
        until(() -> saved().settingsOf(GPIB0).get(Fields.OWN_PRIMARY) == 22);
        quit();

        launch();
        await("Ready at address 22");
        robot.clickOn("#scan");
        await("8 instruments on GPIB0");
        robot.clickOn("Settings");
        choose("#field-name", "GPIB5");
        robot.clickOn("#save");
        await("GPIB5::7::INSTR");
        assertThat(saved().template("DEV1").orElseThrow().resource()).hasToString("GPIB5::1::INSTR");

        context("Remove Interface…");
        robot.clickOn("Remove");
        await("Removed GPIB5.");
        assertThat(saved().interfaces()).isEmpty();
        until(() -> shown(".notification-bar").getLayoutBounds().getHeight() >= NOTICE_HEIGHT);
        click("Undo");
        await("Undone");
        assertThat(saved().interfaces()).singleElement().matches(bus -> bus.get(Fields.OWN_PRIMARY) == 22);
    }

    @Test
    void theEditorValidatesRevertsRestoresAndAsksBeforeLeaving() throws Exception {
        Files.writeString(config(), "interfaces: {GPIB99: {type: simulator, timeout: 1s}}\n");
        launch();
        robot.clickOn("Settings");
        until(() -> value("#field-timeout").equals("1 s"));

        type("#field-eos-byte", "300");
        await("Use one byte");
        await("Correct “EOS byte”");
        assertThat(shown("#save").isDisabled()).isTrue();
        robot.clickOn("#revert");
        assertThat(field("#field-eos-byte").getText()).isEqualTo("0x00");

        robot.clickOn("#defaults");
        assertThat(value("#field-timeout")).isEqualTo("10 s");
        robot.clickOn("Device templates");
        await("Save the changes to GPIB99?");
        robot.type(KeyCode.ESCAPE);
        assertThat(value("#field-timeout")).isEqualTo("10 s");

        robot.clickOn("Instruments");
        click("Discard");
        await("Scan for Instruments");
        assertThat(saved().settingsOf(InterfaceName.DEMO).get(Fields.TIMEOUT)).isEqualTo(Timeout.T1S);

        robot.clickOn("Settings").clickOn("#defaults").clickOn("Device templates");
        click("Save Changes");
        await("DEV1");
        assertThat(saved().settingsOf(InterfaceName.DEMO).has(Fields.TIMEOUT)).isFalse();
    }

    @Test
    void theDriversOwnValuesAndRefusalsAreShown() throws Exception {
        Path library = TestLibrary.NI4882.installIn(folder, "no-hs488");
        launch();
        await("Ready at address 0, through NI");
        robot.clickOn("Settings");

        await("The driver now has 3 s.");
        await("serial number 01ABCDEF");
        await("Other programs on this machine see");
        assertThat(shown("#field-cic-protocol").isDisabled()).isTrue();

        Node overrideDriver = await("Make it 10 s").getParent();
        robot.interact(((Hyperlink) overrideDriver)::fire);
        choose("#field-hs488", "4 m");
        robot.clickOn("#save");
        await("The driver refused this value.");
        assertThat(TestLibrary.log(library)).contains("ibconfig 0 3 13");
        assertThat(find("The driver now has 3 s.")).isEmpty();
    }

    @Test
    void anInstrumentKeepsItsSettingsAndTheLastScanShowsWithNoTraffic() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder);
        launch();
        await("Ready at address 0");
        robot.clickOn("#scan");
        await("4 instruments on GPIB0");
        robot.clickOn("#identify");
        await("Testwell DM-1");
        until(() -> !shown("#scan").isDisabled());
        open("12");
        choose("#timeout", Timeout.T300MS);
        until(() -> saved().instrument(Resource.parse("GPIB0::12")).settings().has(Fields.TIMEOUT));
        robot.clickOn("Settings");
        type("#field-alias", "plotter");
        type("#field-read-termination", "0x03");
        robot.clickOn("#save");
        await("Saved the settings");
        quit();
        int calls = TestLibrary.log(library).size();

        launch();
        await("Testwell DM-1 (not yet seen)");
        await("Ready at address 0");
        assertThat(TestLibrary.log(library)
                        .subList(calls, TestLibrary.log(library).size()))
                .allMatch(line -> line.matches("(ibask|ibfind).*"));
        robot.clickOn("#scan");
        await("Not identified (not found)");
        click("plotter");
        await("EOI or 0x03");
        assertThat(value("#timeout")).isEqualTo(Timeout.T300MS);
    }

    @Test
    void aTemplateIsFoundEditedAndDeleted() throws Exception {
        launch();
        robot.clickOn("Device templates");
        type("#search", "gpib1::3:");
        click("DEV19");
        until(() -> field("#field-name").getText().equals("DEV19"));
        assertThat(robot.lookup("#templates").queryTableView().getItems()).hasSize(1);

        type("#field-name", "My scope");
        robot.clickOn("#save");
        await("Saved the settings");

        robot.clickOn("#delete");
        await("Deleted the template My scope.");
        assertThat(saved().templates()).map(DeviceTemplate::name).doesNotContain("DEV19", "My scope");
    }

    @Test
    void aCorruptedFileOffersItsBackup() throws Exception {
        Files.writeString(config(), "interfaces: {GPIB3: {type: simulator}}\n");
        launch();
        await("GPIB3");

        Files.writeString(config(), "version: 1\ninterfaces: [\n");
        await("has a problem on line");
        robot.clickOn("#restore");

        await("Restored the last good copy.");
        assertThat(saved().interfaces()).hasSize(1);
    }

    @Test
    void lockedSettingsAreReadOnlyButTheBusStillWorks() throws Exception {
        Files.writeString(
                folder.resolve("machine.yaml"),
                "locked: true\nreason: Ask in room 12.\ninterfaces: {GPIB3: {type: simulator}}\n");
        launch();
        await("GPIB3");
        robot.clickOn("Settings");

        await("Ask in room 12.");
        assertThat(Stream.of("#field-timeout", "#defaults", "#save")
                        .map(id -> shown(id).isDisabled()))
                .containsOnly(true);
        robot.clickOn("Instruments");
        open("16");
        choose("#timeout", Timeout.T100MS);
        robot.clickOn("#read");
        await("within 100 ms");
        assertThat(config()).doesNotExist();
    }

    @Test
    void anImportShowsWhatItWillDoFirst() throws Exception {
        Path file = Files.writeString(
                folder.resolve("gpib.conf"), "# mine\ndevice { minor = 0 name = \"My Meter\" pad = 22 }\n");
        launch();

        robot.clickOn("_File").clickOn("Import…");
        type("#typed", file.toString());
        robot.clickOn("#preview");
        await("Add template My Meter");
        await("has no interface block");
        robot.clickOn("#applyPlan");
        await("Imported 1 change.");
    }

    private Object value(String id) {
        return ((ComboBox<?>) shown(id)).getValue();
    }
}
