package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.Test;

class BusWindowTest extends WindowTest {
    @Test
    void watchesTheLinesWarnsBeforeActingAndNamesWhoAsksForService() throws Exception {
        Files.writeString(config(), "interfaces: {GPIB99: {type: simulator, autopoll: no}}\n");
        launch();
        open("22");
        send("*SRE 16;*ESE 1;*OPC;*SRE 32");
        await("Sent to");
        robot.clickOn("GPIB99");
        openTab("Bus");

        until(() -> line("SRQ").equals("asserted") && line("REN").equals("asserted"));
        robot.clickOn("#monitoring");
        await("Address 22 asked for service. Status byte 0x60");
        until(() -> line("SRQ").equals("released"));
        robot.clickOn("Release REN");
        until(() -> line("REN").equals("released"));

        type("#commandBytes", "UNL 14");
        await("14 DCL, device clear");
        robot.clickOn("#sendCommands");
        await("DCL clears every instrument.");
        robot.type(KeyCode.ESCAPE);
        assertThat(find("Sent 3F")).isEmpty();

        robot.clickOn("Recover Bus…");
        await("can reset old instruments");
        robot.type(KeyCode.ENTER);
        await("detects no fault");
    }

    @Test
    void anAdapterIsWatchedOnlyOnRequestAndShowsWhatItCannotSense() throws Exception {
        Vxi11Emulator gateway = lab.gateway();
        new ConfigFile(config(), InterfaceProviders.ALL)
                .update(ConfigEdits.add(LoopbackLab.at(
                        InterfaceConfig.of(new InterfaceName(0), Vxi11Provider.VXI11), gateway.endpoint())));
        launch();
        await("Not connected");
        openTab("Bus");
        awaitNode("#watching");
        assertThat(gateway.openLinks()).isZero();

        robot.clickOn("#watching");

        until(() -> line("DAV").equals("unknown") && line("SRQ").equals("released"));
        robot.clickOn("Parallel Poll");
        await("(ECAP)");
    }

    private String line(String name) {
        return ((Label) shown("#line" + name)).getText();
    }
}
