package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.RecordingListener;
import org.gpibworkbench.bridge.testing.SlowMeter;
import org.gpibworkbench.bridge.testing.enet.EnetQuirk;
import org.gpibworkbench.bridge.testing.enet.Hex;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnetReadTest extends EnetBench {
    private static final String TIMEOUT_STATUS = "C1 00 00 06 00 00 00 00 00 00 00 00";

    @Test
    void waitsForAReplyThatTakesFourSeconds() throws Exception {
        Adapter adapter = connect();
        write(adapter, "SLOW? 4000");

        assertThat(adapter.read(METER, 100, Eos.OFF, ample())).isEqualTo(new Received(Bytes.latin1("DONE\n"), true));
        assertThat(box.requests("62")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "100, , EABO",
        "100, EMPTY_READ_HAS_NO_END, EABO",
        "100, TIMEOUT_ENDS_WITH_FLAG_4, EABO",
        "100, EMPTY_ADDRESS_IS_ENOL, ENOL",
        "100, ERROR_IN_FIRST_STATUS, ENOL",
        "100, ERROR_IN_ONLY_STATUS, ENOL",
        "1000, , EABO",
        "1000, EMPTY_READ_HAS_NO_END, EABO",
        "1000, EMPTY_ADDRESS_IS_ENOL, ENOL"
    })
    void staysInStepAfterReadingFromAnEmptyAddress(int model, EnetQuirk quirk, ErrorCode error) throws Exception {
        useModel(model);
        Optional.ofNullable(quirk).ifPresent(box::with);
        Adapter adapter = connect();

        Result result = failureOf(() -> adapter.read(ABSENT, 100, Eos.OFF, brief()));

        assertThat(result.error()).contains(error);
        assertThat(result.data()).isEqualTo(Bytes.EMPTY);
        assertThat(adapter.isConnected()).isTrue();
        assertThat(echo(adapter, "next")).isEqualTo("next");
    }

    @Test
    void dataThatLooksLikeATimeoutIsDataEvenWithoutEoi() throws Exception {
        Address mimic = Address.of(12);
        bus.attach(mimic, ContractBench.answering(Hex.parse(TIMEOUT_STATUS), false));
        Adapter adapter = connect();
        adapter.write(mimic, Bytes.of('?'), true, ample());

        assertThat(failureOf(() -> adapter.read(mimic, 100, Eos.OFF, Deadline.after(Duration.ofMillis(300)))))
                .isEqualTo(Result.timedOut().withCount(12).withData(Hex.parse(TIMEOUT_STATUS)));
    }

    @Test
    void surplusServesTheNextReadButNotTheNextQuery() throws Exception {
        box.with(EnetQuirk.READ_ARGUMENT_IS_TIME);
        Adapter adapter = connect();
        write(adapter, "ECHO one,two,three");

        assertThat(adapter.read(METER, 2, Eos.OFF, ample())).isEqualTo(new Received(Bytes.latin1("on"), false));
        assertThat(adapter.read(METER, 99, Eos.endingReadsAt(','), ample()))
                .isEqualTo(new Received(Bytes.latin1("e,"), true));
        assertThat(box.requests("16")).hasSize(1);
        assertThat(echo(adapter, "four")).isEqualTo("four");
    }

    @Test
    void comparesAllEightBitsOfTheEosByte() throws Exception {
        Adapter adapter = connect();
        write(adapter, "ECHO a\u008Ab\nc\u008A");

        assertThat(adapter.read(METER, 99, Eos.endingReadsAt('\n'), ample()).data())
                .isEqualTo(Bytes.latin1("a\u008Ab\n"));
        assertThat(adapter.read(METER, 99, Eos.endingReadsAt('\n'), ample()))
                .isEqualTo(new Received(Bytes.latin1("c\u008A"), true));
    }

    @Test
    void anEndlessTalkerEndsAtTheTimeout() throws Exception {
        bus.attach(Address.of(12), ContractBench.endlessTalker());
        Adapter adapter = connect();

        Result result = failureOf(() -> adapter.read(Address.of(12), Integer.MAX_VALUE, Eos.OFF, brief()));

        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        assertThat(result.data().toLatin1()).startsWith("+1.0E+0,").hasSize(result.count());
    }

    @Test
    void aBoxThatFallsSilentHalfWayLosesNoBytes() throws Exception {
        Adapter adapter = connect();
        box.answerOnce("16", "0000000C 010000000000000000000000 00000005 414243");

        Result result = failureOf(() -> adapter.read(METER, 100, Eos.OFF, brief()));

        assertThat(result.error()).contains(ErrorCode.EDVR);
        assertThat(result.data()).hasToString("ABC");
        assertThat(result.detail()).contains("stopped answering", "off and on", "minute");
        assertThat(adapter.isConnected()).isFalse();
        box.dropConnections();
    }

    @ParameterizedTest
    @CsvSource({"900, 3000, 1", "1500, 10000, 2"})
    void aMeterThatRestartsWhenAddressedGetsTimeToFinish(int conversion, int timeout, int maxStarts) throws Exception {
        var meter = new SlowMeter(Duration.ofMillis(conversion));
        bus.attach(ABSENT, meter);
        Adapter adapter = connect();

        Received reading = adapter.read(ABSENT, 99, Eos.OFF, Deadline.after(Duration.ofMillis(timeout)));

        assertThat(reading.data().toLatin1()).isEqualTo(SlowMeter.READING);
        assertThat(meter.starts()).isLessThanOrEqualTo(maxStarts);
    }

    @Test
    void whatFollowsTheCountStaysInTheInstrument() throws Exception {
        Adapter adapter = connect();
        var listener = RecordingListener.on(adapter);
        write(adapter, "ECHO one,two");
        assertThat(adapter.read(METER, 4, Eos.OFF, ample()).data()).hasToString("one,");

        adapter.close();

        assertThat(connect().read(METER, 99, Eos.OFF, ample()).data()).hasToString("two");
        assertThat(listener.reports()).isEmpty();
    }

    @Test
    void bytesThatABoxSentBeyondTheCountAreReportedWhenTheyAreDropped() throws Exception {
        box.with(EnetQuirk.READ_ARGUMENT_IS_TIME);
        Adapter adapter = connect();
        var listener = RecordingListener.on(adapter);
        write(adapter, "ECHO one,two");
        adapter.read(METER, 4, Eos.OFF, ample());

        adapter.close();

        assertThat(listener.reports()).containsExactly("dropped 3 from 22");
    }
}
