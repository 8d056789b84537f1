package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code gpibctl capture --listen}. */
class CaptureListenTest extends CommandLineTest {
    private static final String START_OF_PLOT = "IN;SP1;PA0,0;PD;PA500,500;PU;LBREF 0 dBm\u0003";

    @ParameterizedTest
    @CsvSource({"--listen, IN;SP;SR", "--listen --address 7, 'IP250,279,10250,7479;IN;SP;OP;OS;'"})
    void capturesTheDemoAnalysersPlot(String options, String start) throws IOException {
        Run run = capture("GPIB99 " + options + " --silence 2s");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("Waiting for a plot", "Simulated", "Wrote");
        assertThat(Files.readString(raw())).startsWith(start);
        assertThat(Files.readString(picture())).contains("TX TEST;OP;2");
    }

    @ParameterizedTest
    @CsvSource({
        "GPIB99::18 --listen, --listen needs an interface",
        "GPIB99 --listen --address 31, 31 is not a primary address",
        "GPIB99::18 --address 5, Add --listen",
        "GPIB99 --listen --send PLOT;, cannot be used with --recipe or --send"
    })
    void aMistakeIsExplained(String arguments, String message) {
        Run run = capture(arguments);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aTimeoutWritesNothingAndSaysWhatToSet() {
        TestLibrary.NI4882.installIn(folder);

        Run run = capture("GPIB0 --listen --timeout 100ms");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Talk Only", "No plot came in 100 ms");
        assertThat(picture()).doesNotExist();
        assertThat(raw()).doesNotExist();
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It needs pseudo-terminals, signals and GNU env.")
    void ctrlCKeepsWhatCameAndMakesTheAdapterTheControllerAgain() throws Exception {
        var panel = new FrontPanelInstrument();
        SimulatedBus cable = ContractBench.create();
        cable.attach(Address.of(3), panel);
        try (var adapter = PrologixEmulator.onSerial(cable, Unit.of(PrologixPersonality.AR488_0_53), folder)) {
            ok(
                    "add",
                    "GPIB0",
                    "--type",
                    "prologix",
                    "--serial",
                    adapter.serialDevice().toString());
            // A build that runs in the background ignores SIGINT, and its children would inherit that.
            var command = new ArrayList<>(List.of("env", "--default-signal=INT"));
            command.addAll(commandLine(
                    Gpibctl.class, List.of("-XX:TieredStopAtLevel=1"), arguments("GPIB0 --listen --silence 60s")));
            Process process = new ProcessBuilder(command).start();
            try {
                awaitLine(process, "Waiting for a plot");
                panel.print(Bytes.latin1(START_OF_PLOT), false);
                awaitLine(process, "Receiving");
                new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                        .start()
                        .waitFor();
                assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
            } finally {
                process.destroyForcibly();
            }

            assertThat(raw()).hasContent(START_OF_PLOT);
            assertThat(Files.readString(picture())).contains("REF 0 dBm");
            assertThat(List.of("mode", "lon", "addr", "eot_enable"))
                    .map(adapter::setting)
                    .containsExactly(1, 0, 1, 0);
            assertThat(ok("query", "GPIB0::22", "*IDN?")).contains("DM-1");
            assertThat(adapter.violations()).isEmpty();
        }
    }

    private static void awaitLine(Process process, String start) {
        assertThat(process.errorReader().lines().anyMatch(line -> line.startsWith(start)))
                .as(start)
                .isTrue();
    }

    private Run capture(String options) {
        return run(arguments(options));
    }

    private String[] arguments(String options) {
        return Stream.concat(
                        Stream.of("capture", "--output", picture().toString(), "--raw", raw().toString()),
                        Stream.of(options.split(" ")))
                .toArray(String[]::new);
    }

    private Path picture() {
        return folder.resolve("plot.svg");
    }

    private Path raw() {
        return folder.resolve("plot.plt");
    }
}
