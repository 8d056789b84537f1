package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlCommandTest extends CommandLineTest {
    @ParameterizedTest
    @CsvSource({"clear, ibclr 22", "trigger, ibtrg 22", "local, ibloc 22"})
    void eachCommandMakesItsCallAndSendsNoData(String command, String call) {
        Path library = TestLibrary.NI4882.installIn(folder);

        assertThat(run(command, "GPIB0::22")).isEqualTo(new Run(0, "", ""));

        assertThat(TestLibrary.log(library)).contains(call).noneMatch(line -> line.startsWith("ibwrt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"clear", "trigger", "local", "remote"})
    void anAddressWhereNothingListensFails(String command) {
        Run run = run(command, "GPIB99::3");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("failed on GPIB99::3::INSTR", "Nothing is listening", "ENOL");
    }

    @Test
    void anInstrumentStaysInRemoteAfterRemoteAndPoll() {
        Path library = TestLibrary.NI4882.installIn(folder);

        ok("remote", "GPIB0::22");
        ok("poll", "GPIB0::22");

        assertThat(TestLibrary.log(library))
                .anyMatch(line -> line.startsWith("EnableRemote"))
                .contains("ibrsp 22")
                .doesNotContain("ibloc 22");
    }

    @Test
    void aPollPrintsTheStatusByteThatClearResets() throws Exception {
        // The simulated instruments keep their state between commands only while a window holds the bus.
        try (var window = lab.workbench(new ConfigFile(config(), InterfaceProviders.ALL), locator);
                var server = WindowServer.start(window, problem -> {})) {
            Waiting.until(server::isServing);
            ok("write", "GPIB99::22", "*IDN?");

            Run waiting = run("poll", "GPIB99::22");
            assertThat(waiting.out()).isEqualToIgnoringNewLines("16");
            assertThat(waiting.err()).contains("Simulated", "reply waiting (MAV)");

            ok("clear", "GPIB99::22");
            assertThat(ok("poll", "GPIB99::22")).isEqualToIgnoringNewLines("0");
        }
    }

    @Test
    void aPollThatNobodyAnswersFailsAndPrintsNoStatusByte() {
        Run run = run("poll", "GPIB99::3", "--timeout", "100ms");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Serial Poll failed on GPIB99::3::INSTR");
    }

    @Test
    void aMessageMayBeTheNameOfACommand() {
        Path library = TestLibrary.NI4882.installIn(folder);

        ok("write", "GPIB0::22", "local");

        assertThat(TestLibrary.log(library)).contains("ibwrt 22 6c6f63616c0a");
    }
}
