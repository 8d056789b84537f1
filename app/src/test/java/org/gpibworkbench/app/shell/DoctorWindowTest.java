package org.gpibworkbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.gpibworkbench.app.doctor.Patient;
import org.gpibworkbench.app.log.VerboseLog;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class DoctorWindowTest extends WindowTest {
    private Patient patient;

    @BeforeEach
    void setUpBench() {
        patient = new Patient(folder, lab);
        locator = patient.locator();
    }

    @AfterEach
    void closeBench() throws IOException {
        patient.close();
    }

    @ParameterizedTest
    @FieldSource("org.gpibworkbench.app.doctor.Patient#FAULTS")
    void namesEachFault(Patient.Fault fault) throws Exception {
        patient.give(fault.diagnosis());
        launch();

        robot.push(KeyCode.CONTROL, KeyCode.T);

        await(": " + fault.diagnosis().title());
    }

    @Test
    void leadsFromAnErrorToItsFixAndAReport() throws Exception {
        patient.give(Diagnosis.NOT_IN_GROUP);
        launch();
        click("GPIB0");
        await("You do not have permission");

        robot.clickOn(shown("#troubleshoot"));
        await("GPIB0: You are not in the device's group");
        robot.clickOn("#copyCommand");
        assertThat(clipboard()).isEqualTo("sudo usermod -aG gpib \"$USER\"");

        click("Copy Report");
        await("Copied the report");
        assertThat(clipboard()).contains("[not-in-group]").doesNotContain("GPIB99");
        robot.clickOn("#saveReport");
        await("Saved ");
        assertThat(folder.resolve("gpib-report.txt")).hasContent(clipboard());

        patient.linuxGpib();
        click("Retest");
        until(() -> !shown("#copyReport").isDisabled() && find("failed").isEmpty());
    }

    @Test
    void addsTheLogOfTheChecksToTheReportOnRequest() throws Exception {
        patient.add(lab.start("vxi11", folder));
        launch();
        robot.push(KeyCode.CONTROL, KeyCode.T);
        await("Troubleshooting: ");

        click("Include the diagnostic log");
        click("Copy Report");
        await("Copied the report");
        click("Include the diagnostic log");

        assertThat(clipboard()).containsSubsequence("Diagnostic log", " sent ", " received ");
        assertThat(VerboseLog.isOn()).isFalse();
    }

    @Test
    void connectsToAPrologixOnlyWhenToldTo() throws Exception {
        patient.add(lab.start("prologix", folder));
        launch();
        click("GPIB0");

        context("Troubleshoot");
        await("connecting disconnects its current client");
        click("Connect Anyway");

        await("A poll misses");
    }

    @Test
    void keepsAwayFromAnEnetThatHasJustBeenRestarted() throws Exception {
        EnetEmulator box = lab.enet100();
        box.wedge();
        patient.add(LoopbackLab.at(InterfaceConfig.of(Patient.BUS, EnetProvider.ENET100), box.endpoint())
                .with(Fields.TIMEOUT, Timeout.T1S));
        launch();
        click("GPIB0");
        context("Troubleshoot");
        await("wait a full minute");

        box.powerCycle();
        click("Retest");

        await("may still be starting");
        assertThat(box.isWedged()).isFalse();
    }

    private static String clipboard() throws Exception {
        return onFxThread(() -> Clipboard.getSystemClipboard().getString());
    }
}
