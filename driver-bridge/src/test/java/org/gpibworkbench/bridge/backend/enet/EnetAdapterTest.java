package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.testing.enet.EnetQuirk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnetAdapterTest extends EnetBench {
    @ParameterizedTest
    @CsvSource({"100, a GPIB-ENET/100 with firmware C.9", "1000, a GPIB-ENET/1000"})
    void connectingAndClosingIsHarmless(int model, String description) throws GpibException {
        useModel(model);

        try (Adapter adapter = connect()) {
            assertThat(adapter.description()).isEqualTo(description);
            assertThat(adapter.isInCharge()).isFalse();
            assertThat(adapter.isConnected()).isTrue();
        }
    }

    @Test
    void opensAndClosesWithTheCapturedRequests() throws Exception {
        try (Adapter adapter = connect()) {
            adapter.write(Address.of(9, 3), Bytes.of('\n'), true, ample());
        }

        assertThat(box.requests("").stream().map(request -> request.replaceAll("(?<=^55.{15}).*|( 00)+$", "")))
                .containsExactly(
                        "0B",
                        "50 05",
                        "07 00 18 01 00 00 00 00 0D",
                        "50 10 01",
                        "55 02 00 00 00 00",
                        "12 01",
                        "06 1F",
                        "06 03 0B",
                        "07 02 00 01 09 63 00 00 0B 00 04",
                        "50 05",
                        "50 10 01",
                        "50 15 0B",
                        "55 02 00 02 00 00",
                        "58 01 01",
                        "4E 01",
                        "62 00 00 00 00 00 00 01",
                        "58 00 01");
    }

    @Test
    void asksForEachOptionOnceAndRemembersChanges() throws Exception {
        Adapter adapter = connect();
        Map<Option, Integer> changes = Map.of(
                Option.PAD,
                21,
                Option.SAD,
                97,
                Option.AUTOPOLL,
                0,
                Option.CICPROT,
                1,
                Option.TIMING,
                1,
                Option.PPOLL_TIME,
                5,
                Option.HS_CABLE_LENGTH,
                4);

        assertThat(List.of(adapter.ask(Option.TIMING, ample()), adapter.ask(Option.TIMING, ample())))
                .containsOnly(2);
        for (Map.Entry<Option, Integer> change : changes.entrySet()) {
            adapter.configure(change.getKey(), change.getValue(), ample());
            assertThat(adapter.ask(change.getKey(), ample())).isEqualTo(change.getValue());
            assertThat(box.requests("06 %02X %02X".formatted(change.getKey().number(), change.getValue())))
                    .hasSize(1);
        }
        assertThat(box.requests("4E")).hasSize(1);

        box.answerOnce("06 01", REFUSAL);
        assertThat(failureOf(() -> adapter.configure(Option.PAD, 5, ample())).error())
                .contains(ErrorCode.EARG);
        assertThat(adapter.ask(Option.PAD, ample())).isEqualTo(21);
    }

    @Test
    void onlyThe1000TellsItsSerialNumber() throws Exception {
        try (Adapter older = connect()) {
            assertThat(failureOf(() -> older.ask(Option.SERIAL_NUMBER, ample())).error())
                    .contains(ErrorCode.ECAP);
        }
        useModel(1000);

        assertThat(connect().ask(Option.SERIAL_NUMBER, ample())).isEqualTo(0xABCDEF);
    }

    @Test
    void isInChargeFromIfcUntilItGivesUpSystemControl() throws Exception {
        Adapter adapter = connect();
        assertThat(failureOf(() -> adapter.anyListens(List.of(METER), ample())).error())
                .contains(ErrorCode.ECIC);

        adapter.interfaceClear(ample());
        assertThat(adapter.isInCharge()).isTrue();

        adapter.configure(Option.SC, 0, ample());
        assertThat(adapter.isInCharge()).isFalse();
        assertThat(failureOf(() -> adapter.interfaceClear(ample())).error()).contains(ErrorCode.ESAC);
        assertThat(box.requests("1C")).hasSize(1);
    }

    @Test
    void returnsAnInstrumentToLocal() throws Exception {
        Adapter adapter = connect();
        adapter.remoteEnable(true, ample());
        write(adapter, "*CLS");
        assertThat(bus.isRemote(METER)).isTrue();

        adapter.local(METER, ample());

        assertThat(bus.isRemote(METER)).isFalse();
    }

    @Test
    void aBoxThatCannotTestSecondariesStillScans() throws Exception {
        box.with(EnetQuirk.REFUSES_SECONDARY_TEST);
        Adapter adapter = connect();
        adapter.interfaceClear(ample());

        assertThat(adapter.anyListens(List.of(Address.of(9, 0), Address.of(9, 3)), ample()))
                .isFalse();
        assertThat(adapter.anyListens(List.of(METER), ample())).isTrue();
        assertThat(failureOf(() -> adapter.anyListens(List.of(Address.of(9, 0)), ample()))
                        .error())
                .contains(ErrorCode.EARG);
    }

    @Test
    void keepsTheFourLatestDeviceHandles() throws Exception {
        Adapter adapter = connect();

        for (int primary : List.of(1, 2, 3, 4, 1, 5, 1, 3)) {
            adapter.local(Address.of(primary), ample());
        }

        assertThat(box.requests("07 02")).hasSize(5);
        assertThat(box.requests("58 00")).hasSize(1);
    }

    @Test
    void aPollOfNothingTimesOut() throws Exception {
        Adapter adapter = connect();

        assertThat(failureOf(() -> adapter.serialPoll(ABSENT, brief()))).isEqualTo(Result.timedOut());
    }

    @Test
    void aStalledWriteGoesOnWithoutRepeatingAByte() throws Exception {
        Adapter adapter = connect();
        box.stallNextWriteAfter(8);

        assertThat(echo(adapter, "abcdefgh")).isEqualTo("abcdefgh");
    }

    @Test
    void aWriteThatTimesOutTellsHowFarItGot() throws Exception {
        Adapter adapter = connect();
        box.stallNextWriteAfter(3);

        assertThat(failureOf(() -> adapter.write(METER, Bytes.latin1("*IDN?"), true, brief())))
                .isEqualTo(Result.timedOut().withCount(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 00 00 00 00 00 00 00 00 00 00 00", "C1 00 00 06 00 00 00 00 FF FF FF FF"})
    void aWriteWithASenselessCountIsNotRepeated(String status) throws Exception {
        Adapter adapter = connect();
        box.answerOnce("62", "00 00 00 0C " + status);

        assertThat(failureOf(() -> write(adapter, "*RST")).error()).contains(ErrorCode.EABO);
        assertThat(box.requests("62")).hasSize(1);
    }
}
