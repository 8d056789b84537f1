package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.TalkTriggeredMeter;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What gpibctl prints for the faults of Prologix and AR488 adapters. */
class PrologixCommandsTest extends CommandLineTest {
    private final SimulatedBus bus = ContractBench.create();
    private PrologixEmulator adapter;

    @AfterEach
    void unplug() {
        adapter.close();
        assertThat(adapter.violations()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_53_46"})
    void anEmptyScanSuggestsPowerAndAddressZero(PrologixPersonality personality) {
        bus.setFault(BusFault.NOTHING_POWERED);
        plugIn(personality);

        assertThat(run("scan", "GPIB0").err()).contains("No instruments found", "Check power", "address 0");
    }

    @Test
    void identifiesAroundAFreeRunningMeterAndRepliesWithOddLineEndings() {
        bus.attach(Address.of(12), new TalkTriggeredMeter("+0.12345E+0\r\n", 5, false));
        bus.attach(Address.of(13), ContractBench.answering(Bytes.latin1("\nAcme,LF-FIRST,1,1\n"), true));
        plugIn(PrologixPersonality.AR488_0_53_46);

        assertThat(ok("scan", "GPIB0", "--identify")).contains("reading", "LF-FIRST", "DM-1");
    }

    @Test
    void identifyingLeavesNoCrBehindInAnInstrumentThatEndsWithLfCr() {
        bus.attach(Address.of(13), ContractBench.answering(Bytes.latin1("+1.5\n\r"), true));
        plugIn(PrologixPersonality.AR488_0_53_46);

        ok("scan", "GPIB0", "--identify");

        assertThat(run("read", "GPIB0::13", "--timeout", "100ms").out()).isEmpty();
    }

    @Test
    void aReadOfAFreeRunningMeterSaysHowToFreeTheAdapter() {
        bus.attach(Address.of(12), new TalkTriggeredMeter("+0.12345E+0\r\n", 20, false));
        plugIn(PrologixPersonality.AR488_0_53_46);

        Run read = run("read", "GPIB0::12", "--timeout", "300ms");

        assertThat(read.status()).isNotZero();
        assertThat(read.err()).containsOnlyOnce("Switch the meter off and on").doesNotContain("read-silence");
    }

    @ParameterizedTest
    @ValueSource(strings = {"clear", "trigger", "local"})
    void aCommandToAnEmptyAddressFailsWhereTheAdapterCanTell(String command) {
        plugIn(PrologixPersonality.AR488_0_53_46);

        // Only secondary addresses are in use at 9.
        for (String empty : List.of("GPIB0::3", "GPIB0::9")) {
            Run run = run(command, empty);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("ENOL");
        }
        ok(command, "GPIB0::22");
    }

    @Test
    void namesOldFirmwareInAWarning() {
        plugIn(PrologixPersonality.AR488_0_51);

        Run query = run("query", "GPIB0::22", "*IDN?");

        assertThat(query.out()).startsWith("Testwell");
        assertThat(query.err()).contains("Warning: GPIB0: AR488 firmware 0.51.18 does not send EOI correctly.");
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_53_46"})
    void remoteLastsUntilLocal(PrologixPersonality personality) {
        plugIn(personality);

        ok("remote", "GPIB0::22");
        assertThat(bus.isRemote(Address.of(22))).isTrue();

        ok("local", "GPIB0::22");
        assertThat(bus.isRemote(Address.of(22))).isFalse();
    }

    @Test
    void remoteOnOldFirmwareGivesTheReason() {
        plugIn(PrologixPersonality.AR488_0_51);

        Run run = run("remote", "GPIB0::22");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("cannot put an instrument in remote without sending it a message");
    }

    private void plugIn(PrologixPersonality personality) {
        adapter = PrologixEmulator.onTcp(bus, Unit.of(personality));
        ok(
                "add",
                "GPIB0",
                "--type",
                "prologix",
                "--host",
                "127.0.0.1",
                "--port",
                "" + adapter.endpoint().port());
    }
}
