package org.gpibworkbench.bridge.backend.simulator.scpi;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusReportingTest {
    private final SimulatorFixture generator = Generator.attached();

    @Test
    void eventRegisterStartsWithPowerOnAndClearsWhenRead() throws Exception {
        assertThat(generator.query("*ESR?;*ESR?;*OPC;*ESR?")).isEqualTo("128;0;1");
    }

    @ParameterizedTest
    @CsvSource({"BOGUS, 32", "VOLT 99, 16", "VOLT?, 4"})
    void eachClassOfErrorHasItsEventBit(String message, String events) throws Exception {
        generator.write("*CLS;" + message);
        assertThat(generator.query("*ESR?")).isEqualTo(events);
    }

    @Test
    void pollEndsTheRequestButNotTheSummaryBit() throws Exception {
        generator.write("*ESE 1;*SRE 32");
        assertThat(srq()).isFalse();
        generator.write("*OPC");
        assertThat(srq()).isTrue();
        assertThat(generator.poll()).isEqualTo(0x60);
        assertThat(srq()).isFalse();
        assertThat(generator.poll()).isEqualTo(0x20);
        assertThat(generator.query("*STB?")).isEqualTo("96");
    }

    @Test
    void eachReplyRequestsServiceUntilItIsRead() throws Exception {
        generator.write("*SRE 16");
        for (int round = 0; round < 2; round++) {
            generator.write("*OPC?");
            assertThat(srq()).isTrue();
            assertThat(generator.read()).isEqualTo("1");
            assertThat(generator.poll()).isZero();
        }
    }

    @Test
    void messageIsAvailableAsSoonAsAQueryHasRun() throws Exception {
        assertThat(generator.query("*STB?;*STB?")).isEqualTo("0;16");
    }

    @Test
    void masksSurviveClearAndReset() throws Exception {
        generator.write("*ESE 60;*SRE 255;BOGUS");
        assertThat(generator.query("*CLS;*RST;*STB?;*ESE?;*SRE?")).isEqualTo("0;60;191");
    }

    @Test
    void fullQueueKeepsTheOldestErrors() throws Exception {
        generator.write("VOLT 99;".repeat(30));
        for (int kept = 0; kept < 19; kept++) {
            assertThat(generator.nextError()).isEqualTo(-222);
        }
        assertThat(generator.nextError()).isEqualTo(-350);
        assertThat(generator.nextError()).isZero();
    }

    @Test
    void newMessageInterruptsAnUnreadReply() throws Exception {
        generator.write("*IDN?");
        assertThat(generator.query("SYST:ERR?")).isEqualTo("-410,\"Query INTERRUPTED\"");
    }

    @Test
    void readWithoutAQueryIsUnterminated() throws Exception {
        assertThat(generator.readUntilTimeout().count()).isZero();
        assertThat(generator.nextError()).isEqualTo(-420);
    }

    @Test
    void nothingMayBeAskedAfterTheIdentity() throws Exception {
        assertThat(generator.query("*IDN?;*OPC?")).isEqualTo("Testwell,FG-2,0,1");
        assertThat(generator.nextError()).isEqualTo(-440);
    }

    @Test
    void askingForTooMuchAtOnceIsADeadlock() throws Exception {
        generator.write("DUMP?;DUMP?;DUMP?");
        assertThat(generator.nextError()).isEqualTo(-430);
    }

    @Test
    void deviceClearDropsTheReplyButKeepsSettings() throws Exception {
        generator.write("VOLT 7;*IDN?");
        generator.adapter().clear(generator.address(), SimulatorFixture.ample());
        assertThat(generator.poll()).isZero();
        assertThat(generator.number("VOLT?")).isEqualTo(7);
    }

    private boolean srq() {
        return BusLine.SRQ.isAssertedIn(generator.adapter().lines(SimulatorFixture.ample()));
    }
}
