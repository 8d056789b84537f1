package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.IDENTITY;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.eventually;
import static org.gpibworkbench.bridge.core.TestWorkbench.inBackground;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;
import static org.gpibworkbench.bridge.gpib.StatusBit.CIC;
import static org.gpibworkbench.bridge.gpib.StatusBit.CMPL;
import static org.gpibworkbench.bridge.gpib.StatusBit.DCAS;
import static org.gpibworkbench.bridge.gpib.StatusBit.DTAS;
import static org.gpibworkbench.bridge.gpib.StatusBit.LACS;
import static org.gpibworkbench.bridge.gpib.StatusBit.REM;
import static org.gpibworkbench.bridge.gpib.StatusBit.TACS;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.backend.adapter.AdapterDriver;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The board as one of two controllers, and as an instrument of the other. */
class SecondControllerTest {
    private static final Address OURS = Address.of(0);
    private static final Address THEIRS = Address.of(1);

    private final SimulatedBus bus = ContractBench.create();
    private final Driver other = new AdapterDriver(BOARD, SimulatedAdapter.secondController(bus, THEIRS.primary()));
    private TestWorkbench rig;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        rig = TestWorkbench.simulating(bus, folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void controlGoesOverAndComesBack() {
        rig.ok(Call.ibpct(rig.open(THEIRS)));
        assertThat(theirs(Call.ibwait(BOARD, 0)).status().has(CIC)).isTrue();
        rig.fails(ErrorCode.ECIC, Call.ibclr(rig.open(METER)));
        CompletableFuture<Result> wait = rig.waiting(BOARD, mask(CIC), new Cancellation());

        theirs(Call.passControl(BOARD, OURS));

        assertThat(outcome(wait).status().has(CIC)).isTrue();
        rig.ok(Call.ibclr(rig.open(METER)));
    }

    @Test
    void theSystemControllerSeizesControlWithIfc() {
        rig.ok(Call.passControl(BOARD, THEIRS));
        rig.ok(Call.sendIfc(BOARD));

        assertThat(theirs(Call.ibwait(BOARD, 0)).status().has(CIC)).isFalse();
    }

    @Test
    void theCicProtocolAsksForControlAndFailsIfNoneComes() {
        becomeAnInstrument();
        rig.ok(Call.ibconfig(BOARD, Option.CICPROT, 1));
        rig.fails(ErrorCode.ECIC, Call.ibclr(rig.open(METER, Timeout.T10MS)));
        assertThat(theirs(Call.testSrq(BOARD)).value()).isZero();

        int meter = rig.open(METER, Timeout.T30S);
        CompletableFuture<Result> write = inBackground(() -> rig.write(meter, "*IDN?"));
        eventually(() -> theirs(Call.testSrq(BOARD)).value() == 1);
        assertThat(theirs(Call.readStatusByte(BOARD, OURS)).value()).isEqualTo(0x42);
        theirs(Call.passControl(BOARD, OURS));

        assertThat(outcome(write).count()).isEqualTo(5);
    }

    @Test
    void theBoardAnswersAQuery() {
        becomeAnInstrument();
        CompletableFuture<Result> reply = inBackground(() -> {
            theirs(Call.send(BOARD, OURS, bytes("WHO?"), EndMode.EOI));
            return theirs(Call.receive(BOARD, OURS, 99, Call.STOP_END));
        });

        assertThat(rig.ok(Call.ibwait(BOARD, mask(LACS))).status().has(REM)).isTrue();
        assertThat(rig.read(BOARD)).isEqualTo("WHO?");
        rig.ok(Call.ibwait(BOARD, mask(TACS)));
        assertThat(rig.write(BOARD, "ME").count()).isEqualTo(2);

        assertThat(outcome(reply).data()).hasToString("ME");
        assertThat(rig.ok(Call.ibloc(BOARD)).status().has(REM)).isFalse();
    }

    @Test
    void aBoardThatDoesNotReadHoldsTheTalkerOff() {
        rig.ok(Call.ibtmo(BOARD, Timeout.T10MS));

        Result sent = rig.fails(ErrorCode.EABO, Call.send(BOARD, THEIRS, bytes("abc"), EndMode.EOI));

        assertThat(sent.count()).isZero();
    }

    @Test
    void aWriteThatTheControllerCutsShortGivesEnol() {
        becomeAnInstrument();
        rig.ok(Call.ibwrta(BOARD, bytes("abcdef")));

        theirs(Call.receive(BOARD, OURS, 2, Call.STOP_END));
        theirs(Call.ibcmd(BOARD, Bytes.of(BusCommand.UNT)));

        assertThat(rig.fails(ErrorCode.ENOL, Call.ibwait(BOARD, mask(CMPL))).count())
                .isEqualTo(2);
    }

    @Test
    void aTriggerAndAClearStayUntilAWaitHasSeenThem() {
        becomeAnInstrument();
        theirs(Call.trigger(BOARD, OURS));
        theirs(Call.devClear(BOARD, OURS));

        assertThat(rig.status(BOARD).word() & mask(DTAS, DCAS)).isEqualTo(mask(DTAS, DCAS));
        assertThat(rig.ok(Call.ibwait(BOARD, mask(DTAS))).status().has(DTAS)).isTrue();
        assertThat(rig.status(BOARD).word() & mask(DTAS, DCAS)).isEqualTo(mask(DCAS));
    }

    @Test
    void aClearAbortsARead() {
        becomeAnInstrument();
        CompletableFuture<Result> read = inBackground(() -> rig.call(Call.ibrd(BOARD, 9)));

        eventually(() ->
                read.isDone() || theirs(Call.devClearList(BOARD, List.of())).failed());

        assertThat(outcome(read))
                .matches(result ->
                        result.failedWith(ErrorCode.EABO) && result.status().has(DCAS));
    }

    @Test
    void theBoardAsksForServiceAndAnswersParallelPolls() {
        becomeAnInstrument();
        rig.ok(Call.ibrsv(BOARD, 0x41));
        assertThat(theirs(Call.findRqs(BOARD, List.of(METER, OURS))).value()).isEqualTo(0x41);
        assertThat(theirs(Call.readStatusByte(BOARD, OURS)).value()).isEqualTo(0x01);

        theirs(Call.ppollConfig(BOARD, OURS, 3, true));
        assertThat(theirs(Call.ppoll(BOARD)).value()).isZero();
        rig.ok(Call.ibist(BOARD, true));
        assertThat(theirs(Call.ppoll(BOARD)).value()).isEqualTo(0x04);

        rig.fails(ErrorCode.ECAP, Call.ibppc(BOARD, 0x6F));
        rig.ok(Call.ibconfig(BOARD, Option.PP2, 1));
        rig.ok(Call.ibppc(BOARD, 0x6F));
        assertThat(theirs(Call.ppoll(BOARD)).value()).isEqualTo(0x80);
    }

    @Test
    void aListenOnlyBoardReceivesDataForOtherAddresses() {
        becomeAnInstrument();
        theirs(Call.send(BOARD, METER, bytes("*IDN?"), EndMode.EOI));
        rig.ok(Call.ibconfig(BOARD, Option.LON, 1));

        assertThat(theirs(Call.receive(BOARD, METER, 99, Call.STOP_END)).data().toLatin1())
                .isEqualTo(IDENTITY);
        assertThat(rig.read(BOARD)).isEqualTo(IDENTITY);
    }

    private void becomeAnInstrument() {
        rig.ok(Call.ibrsc(BOARD, false));
        theirs(Call.ibrsc(BOARD, true));
        theirs(Call.ibsic(BOARD));
        theirs(Call.ibsre(BOARD, true));
    }

    private Result theirs(Call call) {
        Result result = other.call(call, new Cancellation());
        assertThat(result.failed()).as("%s gave %s", call, result).isFalse();
        return result;
    }
}
