package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.tool.interactive.OutputLine;
import org.junit.jupiter.api.Test;
import org.testfx.api.FxToolkit;

class InteractiveWindowTest extends WindowTest {
    @Test
    void linesAreCompletedRunRecalledAbortedAndCopied() throws Exception {
        launch();
        click("Interactive Control");
        await("gpib99:");
        robot.write("ibde").type(KeyCode.TAB);
        await("<board index>: the n of GPIBn");
        enter("ibdev 99 19 0 0 1 0");
        enter("ibrd 10");
        await("ud0: ibrd 10");
        enter("print dropped");
        robot.type(KeyCode.ESCAPE);
        await("It was cancelled.");

        robot.type(KeyCode.UP, KeyCode.UP);
        assertThat(field("#line").getText()).isEqualTo("ibrd 10");
        click("error: EABO");
        robot.push(KeyCode.SHORTCUT, KeyCode.C);
        assertThat(onFxThread(() -> Clipboard.getSystemClipboard().getString())).isEqualTo("error: EABO\n");
        assertThat(onFxThread(() -> find("dropped"))).isEmpty();

        enter("2000000000 * help");
        ListView<OutputLine> output = robot.lookup("#output").queryListView();
        until(() -> output.getItems().size() == 5_000);
        robot.type(KeyCode.ESCAPE);
        until(() -> !shown("#script").isDisabled());
        enter("print " + "wraps ".repeat(60));
        enter("q");
        Node last = await("This is a new session.");
        assertThat(robot.bounds(output).query().contains(robot.bounds(last).query()))
                .isTrue();
        assertThat(output.getItems()).hasSize(5_000);
    }

    @Test
    void anAdapterIsNotContactedUntilTheFirstCallAndClosingReturnsToLocal() throws Exception {
        SimulatedBus bus = ContractBench.create();
        try (EnetEmulator box = EnetEmulator.enet100(bus)) {
            new ConfigFile(config(), InterfaceProviders.ALL)
                    .update(ConfigEdits.add(LoopbackLab.at(
                            InterfaceConfig.of(new InterfaceName(0), EnetProvider.ENET100), box.endpoint())));
            launch();
            await("Not connected");
            click("Interactive Control");
            enter("print ready");
            await("gpib0: print ready");
            assertThat(box.requests("")).isEmpty();

            enter("ibdev 0 22 0 13 1 0");
            enter("ibwrt \"*CLS\"");
            await("count: 4");
            assertThat(bus.isRemote(Address.of(22))).isTrue();
            FxToolkit.cleanupStages();

            until(() -> !bus.isRemote(Address.of(22)));
            workbench.close();
        }
    }

    private void enter(String line) {
        type("#line", line);
        robot.interact(shown("#line")::requestFocus).type(KeyCode.ENTER);
    }
}
