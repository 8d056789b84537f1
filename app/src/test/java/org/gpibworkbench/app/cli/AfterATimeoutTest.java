package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.backend.simulator.demo.AwkwardBench;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.Test;

/** What gpibctl says about a query that got no answer, and what the next gpibctl does. */
class AfterATimeoutTest extends CommandLineTest {
    @Test
    void theLikelierCausesComeFirst() {
        Run run = run("query", "GPIB99::22", "FOO?", "--timeout", "100ms");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .containsSubsequence("misspelt", "SYST:ERR?", "--timeout 3s", "write-termination=cr", "gpibctl clear")
                .containsOnlyOnce("write-termination");
    }

    @Test
    void theNextRunShowsTheLateReplyAndPrintsItsOwnAnswer() throws Exception {
        try (Vxi11Emulator gateway = Vxi11Emulator.standard(AwkwardBench.create())) {
            ok(
                    "add",
                    "GPIB1",
                    "--type",
                    "vxi11",
                    "--host",
                    "127.0.0.1",
                    "--port",
                    String.valueOf(gateway.endpoint().port()));
            assertThat(run("query", "GPIB1::5", "A?", "--timeout", "300ms").status())
                    .isEqualTo(1);

            Run next = run("query", "GPIB1::5", "B?");

            assertThat(next.out()).isEqualTo("Answer to B?\n");
            assertThat(next.err()).contains("late reply", "Answer to A?");
            assertThat(run("query", "GPIB1::5", "C?")).isEqualTo(new Run(0, "Answer to C?\n", ""));
        }
    }
}
