package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.app.doctor.Patient;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerboseOptionTest extends CommandLineTest {
    @ParameterizedTest
    @CsvSource({"enet100, TCP #", "prologix, TCP #", "vxi11, TCP #", "usb, Serial /"})
    void logsAnAdaptersBytesInBothDirectionsAndLeavesTheResultAlone(String kind, String link) throws Exception {
        try (var patient = new Patient(folder, lab)) {
            patient.add(lab.start(kind, folder));
            Run quiet = run("query", "GPIB0::22", "*IDN?");

            Run verbose = run("query", "GPIB0::22", "*IDN?", "--verbose");

            assertThat(quiet.err()).isEmpty();
            assertThat(verbose.out()).isEqualTo(quiet.out()).isNotEmpty();
            assertThat(verbose.err()).contains("GPIB0 is connected to ", "GPIB0 ibrd returned");
            assertThat(verbose.err().lines().filter(line -> line.contains(link)))
                    .anyMatch(line -> line.contains(" sent ") && line.contains("*IDN?"))
                    .anyMatch(line -> line.contains(" received "))
                    .anyMatch(line -> line.endsWith(" closed"));
        }
    }

    @Test
    void logsTheDatagramsOfDiscovery() {
        lab.prologix();

        assertThat(run("--verbose", "discover").err())
                .containsPattern("UDP 127.0.0.1:\\d+ sent \\d+ bytes")
                .containsPattern("UDP 127.0.0.1:\\d+ received \\d+ bytes");
    }

    @Test
    void logsWhyAConnectionFailed() throws Exception {
        try (var patient = new Patient(folder, lab)) {
            patient.give(Diagnosis.CONNECTION_REFUSED);

            assertThat(run("--verbose", "scan", "GPIB0").err())
                    .contains("could not connect: java.net.ConnectException", "GPIB0 could not be connected: ");
        }
    }

    @Test
    void aReportHasTheLogOnlyOnRequest() throws Exception {
        try (var patient = new Patient(folder, lab)) {
            patient.add(lab.start("vxi11", folder));

            Run plain = run("doctor", "GPIB0", "--report");

            assertThat(plain.out()).doesNotContain("Diagnostic log");
            assertThat(plain.err()).contains("--include-log");
            assertThat(ok("doctor", "GPIB0", "--report", "--include-log"))
                    .containsSubsequence("SRQ is released", "Diagnostic log\n", " sent ", " received ");
            assertThat(run("doctor", "--include-log").status()).isEqualTo(2);
        }
    }

    @Test
    void thePlatformsLoggingIsNeverStarted() throws Exception {
        try (var patient = new Patient(folder, lab)) {
            patient.add(lab.start("vxi11", folder));
            Path classes = folder.resolve("classes.log");

            Process process = start(List.of("-Xlog:class+load:file=" + classes), "query", "GPIB0::22", "*IDN?");

            assertThat(process.waitFor()).isZero();
            assertThat(classes).content().contains("DiagnosticLog").doesNotContain("LoggerFinder", "LogManager");
        }
    }
}
