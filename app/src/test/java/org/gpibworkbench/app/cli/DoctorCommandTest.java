package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.app.doctor.Patient;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.Programs;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoctorCommandTest extends CommandLineTest {
    private Patient patient;

    @BeforeEach
    void admit() {
        patient = new Patient(folder, lab);
        locator = patient.locator();
    }

    @AfterEach
    void discharge() throws IOException {
        patient.close();
    }

    @ParameterizedTest
    @FieldSource("org.gpibworkbench.app.doctor.Patient#FAULTS")
    void namesEachFaultAndNoOther(Patient.Fault fault) throws Exception {
        patient.give(fault.diagnosis());

        Run run = run("doctor", "GPIB0", "--json");

        assertThat(diagnoses(run)).containsExactly(fault.diagnosis().word() + " " + fault.status());
        assertThat(run.json().toString()).contains(fault.mentions());
        assertThat(run.status()).isEqualTo(fault.status().equals("failed") ? 1 : 0);
    }

    @Test
    void stopsAChainAtItsFirstFailureAndGoesOnWithTheNext() throws Exception {
        patient.linuxGpib("no-module");

        Run run = run("doctor");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsSubsequence(
                        "GPIB0\n",
                        "FAILED   The kernel module is loaded",
                        "The kernel module is not loaded [module-not-loaded]",
                        "skipped  You may open the device",
                        "skipped  SRQ is released",
                        "GPIB99 (Simulated)\n",
                        "passed   SRQ is released",
                        "1 failed");
        assertThat(run.err()).contains("GPIB0: The kernel module is not loaded.");
    }

    @Test
    void sendsNoDataAndSavesNothing() throws Exception {
        Path library = patient.linuxGpib();

        assertThat(diagnoses(run("doctor", "--json"))).isEmpty();

        assertThat(TestLibrary.log(library)).isNotEmpty().noneMatch(call -> call.matches("ib(wrt|clr|trg) .*"));
        assertThat(config()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "enet1000", "vxi11", "usb"})
    void noDriverIsNoFaultForSomeoneWithAnotherAdapter(String kind) throws Exception {
        patient.add(lab.start(kind, folder));

        Run run = run("doctor", "--json");

        assertThat(diagnoses(run)).isEmpty();
        assertThat(run.json())
                .filteredOn(check -> check.get("check").equals("Instruments answer"))
                .extracting("subject", "status")
                .contains(tuple("GPIB0", "passed"));
        assertThat(run.status()).isZero();
    }

    @Test
    void noDriverIsAWarningForSomeoneWithNothingYet() {
        Run run = run("doctor", "--json");

        assertThat(diagnoses(run)).containsExactly("no-driver warning");
        assertThat(run.status()).isZero();
    }

    @Test
    void theEvidenceForNoDriverDoesNotRepeatItsTitle() {
        assertThat(ok("doctor"))
                .containsPattern("No driver is installed \\[no-driver]\\s+No GPIB library was found in the folders");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It reads the connections in /proc.")
    void throwsOutAPrologixClientOnlyWhenAsked() throws Exception {
        PrologixEmulator unit = lab.prologix();
        patient.add(LoopbackLab.at(InterfaceConfig.of(Patient.BUS, PrologixProvider.PROLOGIX), unit.endpoint()));
        try (var other = new Socket(unit.endpoint().host(), unit.endpoint().port())) {
            other.setSoTimeout(30_000);

            assertThat(diagnoses(run("doctor", "GPIB0", "--json"))).containsExactly("adapter-in-use skipped");

            patient.write("/proc/net/tcp", Files.readString(Path.of("/proc/net/tcp")));
            patient.write("/proc/net/tcp6", Files.readString(Path.of("/proc/net/tcp6")));
            assertThat(ok("doctor", "GPIB0")).contains("A program on this computer is connected to it");

            other.getOutputStream().write("++ver\n".getBytes(StandardCharsets.US_ASCII));
            assertThat(other.getInputStream().read()).isEqualTo('P');
            assertThat(ok("doctor", "GPIB0", "--connect")).contains("passed   Instruments answer");
        }
    }

    @Test
    void saysWhenNoInstrumentHasRqsSet() throws Exception {
        patient.simulate("fault", "srq-stuck-unclaimed");

        assertThat(run("doctor", "GPIB0").out()).contains("[srq-stuck]", "no instrument has RQS set");
    }

    @Test
    void theCommandThatItGivesFixesTheFault() throws Exception {
        patient.simulate("timing", "350ns");
        String command = run("doctor", "GPIB0", "--json").json().stream()
                .filter(check -> "cabling".equals(check.get("diagnosis")))
                .map(check -> (String) check.get("command"))
                .findFirst()
                .orElseThrow();

        ok(command.substring("gpibctl ".length()).split(" ", -1));

        assertThat(diagnoses(run("doctor", "GPIB0", "--json"))).isEmpty();
    }

    @Test
    void namesAPortThatIsNotPermitted() throws Exception {
        InterfaceConfig usb = lab.start("usb", folder);
        patient.add(usb);
        Files.setPosixFilePermissions(
                Path.of(usb.get(PrologixProvider.SERIAL)), PosixFilePermissions.fromString("---------"));
        List<String> command = new ArrayList<>();
        if (Files.isReadable(Path.of(usb.get(PrologixProvider.SERIAL)))) {
            assumeTrue(Files.exists(Path.of("/usr/bin/setpriv")), "Only setpriv makes root heed permissions");
            command.addAll(List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search"));
        }
        command.addAll(commandLine(Gpibctl.class, List.of(), "doctor", "GPIB0"));

        Programs.Outcome outcome = new Programs(folder).run(command);

        assertThat(outcome.out()).contains("[port-not-permitted]", "sudo chgrp dialout");
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void namesABrokenConfigurationWithItsLine() throws Exception {
        Files.writeString(config(), "version: 1\ninterfaces: 7\n");

        Run run = run("doctor", "--json");

        assertThat(diagnoses(run)).containsExactly("bad-configuration failed");
        assertThat(run.out()).contains("line 2");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aReportNamesNoUserAndNoHost() throws Exception {
        String host = "x".repeat(64) + ".campus.example";
        patient.add(InterfaceConfig.of(Patient.BUS, Vxi11Provider.VXI11).with(Fields.HOST, host));
        patient.add(InterfaceConfig.of(new InterfaceName(1), PrologixProvider.PROLOGIX)
                .with(
                        PrologixProvider.SERIAL,
                        folder.resolve("labuser/BENCH-PC/203.0.113.9/tty").toString()));
        assertThat(run("doctor").out()).contains(host, "labuser", "BENCH-PC", "203.0.113.9");

        assertThat(run("doctor", "--report").out())
                .startsWith("GPIB Workbench ")
                .contains("The name <host> does not resolve", "/<user>/<host>/<address>/tty")
                .doesNotContain("campus", "labuser");
        assertThat(run("doctor", "--report", "--include-log").out())
                .contains("Looking up host=<host>")
                .doesNotContain("campus", "labuser", "BENCH-PC", "203.0.113.9");
    }

    private static List<String> diagnoses(Run run) {
        return run.json().stream()
                .filter(check -> check.get("diagnosis") != null)
                .map(check -> check.get("diagnosis") + " " + check.get("status"))
                .toList();
    }
}
