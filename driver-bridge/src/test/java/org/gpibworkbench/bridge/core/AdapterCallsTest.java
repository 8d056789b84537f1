package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.IDENTITY;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;
import static org.gpibworkbench.bridge.gpib.StatusBit.CMPL;
import static org.gpibworkbench.bridge.gpib.StatusBit.DTAS;
import static org.gpibworkbench.bridge.gpib.StatusBit.LACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.RQS;
import static org.gpibworkbench.bridge.gpib.StatusBit.SRQI;
import static org.gpibworkbench.bridge.gpib.StatusBit.TIMO;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each adapter does what it can, and refuses the rest with a reason. */
class AdapterCallsTest {
    private static final List<Address> BOTH = List.of(METER, MODULE);

    private final LoopbackLab lab = new LoopbackLab();

    @TempDir
    Path folder;

    private TestWorkbench rig;

    @AfterEach
    void close() {
        rig.close();
        lab.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "enet1000", "prologix", "vxi11"})
    void runsRoutinesAndWaitsForServiceRequests(String kind) throws Exception {
        connect(kind);
        rig.ok(Call.sendList(BOARD, BOTH, bytes("*IDN?"), EndMode.LF_WITH_EOI));
        assertThat(rig.receive(METER)).isEqualTo(IDENTITY);
        assertThat(rig.ok(Call.allSpoll(BOARD, BOTH)).numbers()).containsExactly(0, 0x10);
        rig.ok(Call.devClearList(BOARD, BOTH));
        assertThat(rig.poll(MODULE)).isZero();
        assertThat(rig.ok(Call.testSys(BOARD, List.of(METER, TestWorkbench.FAULTY_MODULE)))
                        .numbers())
                .containsExactly(0, 3);

        assertThat(rig.ok(Call.testSrq(BOARD)).value()).isZero();
        rig.send(MODULE, "SRQ");
        assertThat(rig.ok(Call.waitSrq(BOARD)).value()).isEqualTo(1);
        assertThat(rig.ok(Call.ibwait(BOARD, mask(TIMO, SRQI))).status().has(SRQI))
                .isTrue();
        assertThat(rig.ok(Call.findRqs(BOARD, BOTH)).count()).isEqualTo(1);

        int meter = rig.open(METER);
        CompletableFuture<Result> wait = rig.waiting(meter, mask(RQS), new Cancellation());
        rig.write(meter, "SRQ");
        assertThat(outcome(wait).status().word()).isEqualTo(0x0900);
        assertThat(rig.ok(Call.ibrsp(meter)).value()).isEqualTo(0x40);

        rig.ok(Call.ibtrg(meter));
        rig.ok(Call.ibrda(meter, 99));
        assertThat(rig.ok(Call.ibwait(meter, mask(CMPL))).data()).hasToString("TRIGGERED\\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "enet1000", "prologix", "vxi11"})
    void refusesWhatItCannotDo(String kind) throws Exception {
        connect(kind);
        int meter = rig.open(METER);
        List<Call> needingAChip = List.of(
                Call.ibrd(BOARD, 1),
                Call.ibwrt(BOARD, bytes("a")),
                Call.sendDataBytes(BOARD, bytes("a"), EndMode.EOI),
                Call.rcvRespMsg(BOARD, 1, Call.STOP_END),
                Call.ibcac(BOARD, true),
                Call.ibgts(BOARD, false),
                Call.ibloc(BOARD),
                Call.ibpct(meter),
                Call.passControl(BOARD, METER),
                Call.ibrpp(meter),
                Call.ppoll(BOARD),
                Call.ibrsv(BOARD, 0x40),
                Call.ibist(BOARD, true),
                Call.ibdma(BOARD, true),
                Call.ibconfig(meter, Option.END_BIT_IS_NORMAL, 0),
                Call.ibwait(BOARD, mask(LACS)),
                Call.ibnotify(BOARD, mask(DTAS), (handle, event) -> 0));
        List<Call> needingCommands = List.of(
                Call.triggerList(BOARD, BOTH),
                Call.devClearList(BOARD, List.of()),
                Call.sendSetup(BOARD, BOTH),
                Call.receiveSetup(BOARD, METER),
                Call.ibppc(meter, 0x60),
                Call.sendLlo(BOARD),
                Call.setRwls(BOARD, BOTH),
                Call.resetSys(BOARD, BOTH),
                Call.ibconfig(meter, Option.UNADDR, 1),
                Call.ibconfig(BOARD, Option.SEND_LLO, 1));

        needingAChip.forEach(this::isRefused);
        if (!kind.equals("prologix")) {
            isRefused(Call.ibconfig(BOARD, Option.LON, 1));
        }
        needingCommands.forEach(kind.equals("prologix") ? this::isRefused : rig::ok);

        rig.write(meter, "*IDN?");
        assertThat(rig.read(meter)).isEqualTo(IDENTITY);
    }

    @Test
    void theRenThatAPrologixAlwaysAssertsIsNotShownAsAChangedSetting() throws Exception {
        connect("prologix");

        LiveSettings live =
                rig.workbench.bus(rig.workbench.find(new InterfaceName(BOARD))).liveSettings(new Cancellation());

        assertThat(live.values().has(Fields.ASSERT_REN)).isFalse();
        assertThat(live.values().has(Fields.TIMEOUT)).isTrue();
    }

    @Test
    void aSavedSettingDoesNotLeaveAPrologixInDeviceMode() throws Exception {
        rig = new TestWorkbench(folder, "");
        rig.workbench.add(lab.start("prologix", folder), new Cancellation());
        Path file = rig.workbench.file().path();
        Files.writeString(
                file, Files.readString(file).replaceFirst("( +)type: prologix", "$0\n$1system-controller: false"));
        InterfaceConfig config = rig.workbench.find(new InterfaceName(BOARD));

        assertThat(rig.workbench.bus(config).liveSettings(new Cancellation()).refused())
                .containsOnlyKeys(Fields.SYSTEM_CONTROLLER);
        int meter = rig.open(METER);
        rig.write(meter, "*IDN?");
        assertThat(rig.read(meter)).isEqualTo(IDENTITY);
    }

    @Test
    void aLostConnectionEndsAWait() throws Exception {
        connect("prologix");
        CompletableFuture<Result> wait = rig.waiting(rig.open(METER), mask(RQS), new Cancellation());

        lab.dropConnections();

        assertThat(outcome(wait).error().orElseThrow()).isIn(ErrorCode.EDVR, ErrorCode.EHDL);
    }

    private void isRefused(Call call) {
        assertThat(rig.fails(ErrorCode.ECAP, call).detail()).startsWith("This adapter cannot ");
    }

    private void connect(String kind) throws Exception {
        rig = new TestWorkbench(folder, "");
        rig.workbench.add(lab.start(kind, folder), new Cancellation());
        rig.ok(Call.sendIfc(BOARD));
    }
}
