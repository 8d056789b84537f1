package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.ample;
import static org.gpibworkbench.bridge.testing.Waiting.millis;

import java.time.Duration;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.RecordingListener;
import org.gpibworkbench.bridge.testing.SlowMeter;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.vxi11.CoreProcedure;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class Vxi11ReadTest extends Vxi11Fixture {
    @ParameterizedTest
    @CsvSource({"900, 3000, 1", "1500, 10000, 2"})
    void aMeterThatRestartsWhenAddressedGetsTimeToFinish(int conversion, int timeout, int maxStarts) throws Exception {
        var meter = new SlowMeter(Duration.ofMillis(conversion));
        cable.attach(ABSENT, meter);
        connect(GatewayPersonality.E5810A);

        assertThat(adapter.read(ABSENT, 99, Eos.OFF, millis(timeout)).data().toLatin1())
                .isEqualTo(SlowMeter.READING);
        assertThat(meter.starts()).isLessThanOrEqualTo(maxStarts);
    }

    @Test
    void cancellingAbortsALongCall() throws Exception {
        connect(GatewayPersonality.STANDARD);
        write(METER, "SLOW? 2500");
        Deadline deadline = Waiting.cancelledWhen(() -> emulator.calls(CoreProcedure.READ) > 1);

        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, deadline))).isEqualTo(Result.cancelled());

        assertThat(adapter.serialPoll(METER, ample()))
                .as("MAV, since the reply was not taken")
                .isEqualTo(0x10);
    }

    @Test
    void aCancelledCallThatCannotBeAbortedIsCollectedLater() throws Exception {
        connect(GatewayPersonality.E5810A);
        write(METER, "*IDN?");
        emulator.delayNextReply(Duration.ofMillis(3500));
        var deadline = new Deadline(
                Duration.ofSeconds(3),
                Waiting.cancelledWhen(() -> emulator.calls(CoreProcedure.READ) > 0)
                        .cancellation());

        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, deadline))).isEqualTo(Result.cancelled());
        assertThat(failure(() -> adapter.write(METER, Bytes.of('x'), true, millis(10)))
                        .detail())
                .contains("cancelled read");

        assertThat(adapter.isConnected()).isTrue();
        assertThat(read(METER, 99, Eos.OFF)).isEqualTo(IDENTITY);
        assertThat(emulator.calls(CoreProcedure.WRITE)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, 280, 63", "PI_BRIDGE, 280, 63", "ICS_8065, 200000, 70000"})
    void whatFollowsTheCountStaysInTheInstrument(GatewayPersonality personality, int length, int count)
            throws Exception {
        String reply = "0123456789".repeat(length / 10);
        cable.attach(ABSENT, ContractBench.answering(Bytes.latin1(reply), true));
        connect(personality);
        write(ABSENT, "?");

        assertThat(read(ABSENT, count, Eos.OFF)).isEqualTo(reply.substring(0, count));
        adapter.close();
        adapter = connector().connect(ample());

        assertThat(adapter.read(ABSENT, length, Eos.OFF, millis(2000)).data().toLatin1())
                .isEqualTo(reply.substring(count));
    }

    @ParameterizedTest
    @EnumSource(names = {"E5810A", "POE"})
    void bytesThatHadToBeReadAheadAreReportedWhenTheyAreDropped(GatewayPersonality personality) throws Exception {
        connect(personality);
        var listener = RecordingListener.on(adapter);
        write(METER, "*IDN?");
        assertThat(read(METER, 4, Eos.OFF) + read(METER, 4, Eos.OFF)).isEqualTo("Testwell");

        adapter.close();

        assertThat(listener.reports()).containsExactly("dropped 15 from 22");
    }

    @Test
    void anInstrumentReturnsToLocalAfterACancelledCallThatCannotBeAborted() throws Exception {
        connect(GatewayPersonality.E5810A);
        write(METER, "*CLS");
        Deadline deadline = Waiting.cancelledWhen(() -> emulator.calls(CoreProcedure.READ) > 1);
        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, deadline))).isEqualTo(Result.cancelled());
        assertThat(cable.isRemote(METER)).isTrue();

        adapter.local(METER, millis(100));

        assertThat(cable.isRemote(METER)).isFalse();
    }
}
