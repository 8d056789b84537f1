package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.ample;
import static org.gpibworkbench.bridge.testing.Waiting.millis;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.vxi11.CoreProcedure;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Vxi11AdapterTest extends Vxi11Fixture {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NOT_SYSTEM_CONTROLLER", "ENDS_WRITES_WITH_CR_LF", "WRITE_LENGTH_MODULO_256"})
    void carriesALongMessageWhateverTheQuirk(GatewayQuirk quirk) throws Exception {
        connect(GatewayPersonality.STANDARD, quirk);
        String payload = Bytes.of(IntStream.range(0, 70_000).toArray()).toLatin1();

        assertThat(query(METER, "ECHO " + payload)).isEqualTo(payload);
        assertThat(query(MODULE, "*IDN?")).contains("SW-0");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aQueryCostsOneWriteAndOneRead() throws Exception {
        connect(GatewayPersonality.STANDARD);
        query(METER, "*IDN?");
        int before = allCalls();

        assertThat(adapter.isConnected()).isTrue();
        assertThat(adapter.isInCharge()).isTrue();
        assertThat(adapter.ask(Option.PAD, ample())).isZero();
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);

        assertThat(allCalls() - before).isEqualTo(2);
    }

    @Test
    void splitsAWriteAtMaxRecvSizeWithEoiOnTheLastPiece() throws Exception {
        List<String> heard = new CopyOnWriteArrayList<>();
        cable.attach(ABSENT, (data, eoi) -> heard.add(data.length() + (eoi ? " EOI" : "")));
        connect(GatewayPersonality.ICS_8065);

        write(ABSENT, "x".repeat(2048));
        adapter.write(ABSENT, Bytes.latin1("x".repeat(1025)), false, ample());

        assertThat(heard).containsExactly("1024", "1024 EOI", "1024", "1");
    }

    @Test
    void readsAReplyThatIsLongerThanOneRequest() throws Exception {
        byte[] block = new byte[2 * RpcClient.MAX_DATA + 5];
        new Random(1).nextBytes(block);
        cable.attach(ABSENT, ContractBench.answering(Bytes.wrap(block), true));
        connect(GatewayPersonality.STANDARD);
        write(ABSENT, "?");

        assertThat(adapter.read(ABSENT, block.length, Eos.OFF, ample()))
                .isEqualTo(new Received(Bytes.wrap(block), true));
    }

    @ParameterizedTest
    @EnumSource(names = {"PADDING", "IGNORES_TERM_CHAR"})
    void comparesSevenOrEightBitsOfTheEosByte(GatewayQuirk quirk) throws Exception {
        connect(GatewayPersonality.STANDARD, quirk);
        write(METER, "ECHO a\212b\nc\212d");

        assertThat(read(METER, 99, Eos.endingReadsAt('\n'))).isEqualTo("a\212b\n");
        assertThat(read(METER, 99, new Eos(Eos.REOS | '\n'))).isEqualTo("c\212");
        assertThat(read(METER, 99, Eos.OFF)).isEqualTo("d");
    }

    @Test
    void keepsSurplusForItsOwnInstrument() throws Exception {
        connect(GatewayPersonality.E5810A);
        write(METER, "*IDN?");

        assertThat(read(METER, 4, Eos.OFF)).isEqualTo("Test");
        assertThat(query(MODULE, "ECHO other")).isEqualTo("other");
        assertThat(read(METER, 99, Eos.OFF)).isEqualTo(IDENTITY.substring(4));
    }

    @Test
    void dropsSurplusOnAClearOrATrigger() throws Throwable {
        connect(GatewayPersonality.STANDARD);
        for (ThrowingCallable clear : List.<ThrowingCallable>of(
                () -> adapter.clear(METER, ample()), () -> adapter.command(Bytes.of(BusCommand.DCL), ample()))) {
            write(METER, "*IDN?");
            read(METER, 4, Eos.OFF);
            clear.call();
            assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, millis(20))))
                    .isEqualTo(Result.timedOut());
        }

        write(METER, "*IDN?");
        read(METER, 4, Eos.OFF);
        adapter.trigger(METER, ample());
        assertThat(read(METER, 99, Eos.OFF)).isEqualTo("TRIGGERED\n");
    }

    @Test
    void aCountEndsAReadThatHasNoEoi() throws Exception {
        connect(GatewayPersonality.STANDARD);
        write(METER, "NOEOI?");

        assertThat(adapter.read(METER, 4, Eos.OFF, millis(100))).isEqualTo(new Received(Bytes.latin1("+1.5"), false));
    }

    @Test
    void waitsFourSecondsForASlowGatewayAndASlowerInstrument() throws Exception {
        connect(GatewayPersonality.STANDARD);
        write(METER, "SLOW? 4000");
        emulator.delayNextReply(Duration.ofMillis(2500));

        assertThat(read(METER, 99, Eos.OFF)).isEqualTo("DONE\n");
        assertThat(emulator.calls(CoreProcedure.WRITE)).isOne();
    }

    @Test
    void theShortestTimeoutStillTriesOnce() throws Exception {
        connect(GatewayPersonality.STANDARD);
        var over = new Deadline(Timeout.T10US, new Cancellation());

        adapter.write(METER, Bytes.latin1("*IDN?"), true, over);

        assertThat(adapter.read(METER, 99, Eos.OFF, over).data().toLatin1()).isEqualTo(IDENTITY);
    }

    @Test
    void aCancelledReadKeepsItsBytesAndTheConnection() throws Exception {
        connect(GatewayPersonality.E5810A);
        write(METER, "NOEOI?");
        Deadline deadline = Waiting.cancelledWhen(() -> emulator.calls(CoreProcedure.READ) > 0);

        Result cancelled = failure(() -> adapter.read(METER, 99, Eos.OFF, deadline));

        assertThat(cancelled.wasCancelled()).isTrue();
        assertThat(cancelled.data().toLatin1()).isEqualTo("+1.5\r\n");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aGatewayThatStopsAnsweringIsGivenUpForGood() throws Exception {
        connect(GatewayPersonality.STANDARD);
        write(METER, "*IDN?");
        emulator.delayNextReply(Duration.ofMinutes(1));

        Result silence = failure(() -> adapter.read(METER, 99, Eos.OFF, millis(10)));

        assertThat(silence.error()).contains(ErrorCode.EDVR);
        assertThat(silence.detail()).contains("127.0.0.1", "stopped answering");
        assertThat(adapter.isConnected()).isFalse();
        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, ample()))).isEqualTo(silence);
        emulator.dropConnections();
    }

    @Test
    void aWriteThatHangsCanBeCancelledAndIsNotRepeated() throws Exception {
        connect(GatewayPersonality.STANDARD);
        write(METER, "*CLS");
        emulator.delayNextReply(Duration.ofMinutes(1));
        Deadline deadline = Waiting.cancelledWhen(() -> emulator.calls(CoreProcedure.WRITE) > 1);

        assertThat(failure(() -> adapter.write(METER, Bytes.of('x'), true, deadline)))
                .isEqualTo(Result.cancelled());

        assertThat(adapter.isConnected()).isFalse();
        assertThat(emulator.calls(CoreProcedure.WRITE)).isEqualTo(2);
        emulator.dropConnections();
    }

    @Test
    void aConnectionCutHalfWayKeepsWhatHadArrived() throws Exception {
        cable.attach(ABSENT, ContractBench.answering(Bytes.latin1("x".repeat(3000)), true));
        connect(GatewayPersonality.POE);
        write(ABSENT, "?");
        read(ABSENT, 24, Eos.OFF);
        emulator.cutNextReply();

        Result cut = failure(() -> adapter.read(ABSENT, 9999, Eos.OFF, ample()));

        assertThat(cut.error()).contains(ErrorCode.EDVR);
        assertThat(cut.data().toLatin1()).isEqualTo("x".repeat(1000));
    }

    @Test
    void noticesAnIdleConnectionThatWasClosed() throws Exception {
        connect(GatewayPersonality.ICS_8065);
        assertThat(adapter.isConnected()).isTrue();

        emulator.dropConnections();

        Waiting.until(() -> !adapter.isConnected());
        assertThat(failure(() -> write(METER, "*IDN?")).detail()).contains("dropped the connection");
    }

    @Test
    void tellsAnEmptyAddressFromATimeout() throws Exception {
        connect(GatewayPersonality.STANDARD, GatewayQuirk.NO_LISTENER_TIMES_OUT);

        assertThat(failure(() -> adapter.write(ABSENT, Bytes.of('x'), true, millis(20)))
                        .error())
                .contains(ErrorCode.ENOL);
    }

    @Test
    void endsPollModeAfterAPollTimesOut() throws Exception {
        connect(GatewayPersonality.E2050);

        assertThat(failure(() -> adapter.serialPoll(ABSENT, millis(20)))).isEqualTo(Result.timedOut());

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void anotherClientsLockGivesElckUntilItIsReleased() throws Exception {
        connect(GatewayPersonality.STANDARD);
        try (var other = new RawRpcClient(emulator)) {
            int meter = other.lock("gpib0,22");
            int bus = other.lock("gpib0");

            assertAllFailWith(
                    ErrorCode.ELCK,
                    () -> write(METER, "*IDN?"),
                    () -> read(METER, 99, Eos.OFF),
                    () -> adapter.serialPoll(METER, ample()),
                    () -> adapter.anyListens(List.of(METER), ample()));

            other.destroy(meter);
            other.destroy(bus);
        }
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void makesDoWithASingleLink() throws Exception {
        connect(GatewayPersonality.ICS_8065);
        emulator.limitLinks(1);

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(adapter.anyListens(List.of(MODULE), ample())).isTrue();
        assertThat(query(MODULE, "*IDN?")).contains("SW-0");
    }

    @Test
    void keepsTheLinksThatAreInUse() throws Exception {
        connect(GatewayPersonality.E5810A);
        int before = emulator.calls(CoreProcedure.CREATE_LINK);

        for (int primary = 0; primary < 20; primary++) {
            adapter.serialPoll(METER, ample());
            adapter.serialPoll(Address.of(primary), ample());
        }

        assertThat(emulator.calls(CoreProcedure.CREATE_LINK) - before).isEqualTo(21);
        assertThat(emulator.openLinks()).isEqualTo(DeviceLinks.MAX_LINKS);
    }

    @Test
    void controlsTheBus() throws Exception {
        connect(GatewayPersonality.E5810A);
        assertThat(adapter.ask(Option.PAD, ample())).isEqualTo(21);
        assertThat(adapter.ask(Option.SC, ample())).isOne();

        adapter.command(Bytes.latin1("?".repeat(300) + (char) (BusCommand.LISTEN + 22)), ample());
        assertThat(cable.isRemote(METER)).isTrue();
        adapter.local(METER, ample());
        assertThat(cable.isRemote(METER)).isFalse();
        adapter.command(Bytes.of(BusCommand.SPE), ample());
        adapter.interfaceClear(ample());
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);

        adapter.configure(Option.PAD, 30, ample());
        assertThat(adapter.ask(Option.PAD, ample())).isEqualTo(30);
        try (Adapter second = connector().connect(ample())) {
            assertThat(second.ask(Option.PAD, ample())).isEqualTo(30);
        }
    }

    @Test
    void anEmptyBusGivesEbusAndLeavesNoLock() throws Exception {
        emulator = Vxi11Emulator.standard(new SimulatedBus());
        adapter = connector().connect(ample());

        assertAllFailWith(ErrorCode.EBUS, () -> adapter.anyListens(List.of(METER), ample()));

        assertThat(emulator.calls(CoreProcedure.UNLOCK)).isEqualTo(emulator.calls(CoreProcedure.LOCK));
    }

    @Test
    void respectsAnotherSystemController() throws Exception {
        connect(GatewayPersonality.STANDARD, GatewayQuirk.NOT_SYSTEM_CONTROLLER);

        assertThat(adapter.isInCharge()).isFalse();
        assertAllFailWith(
                ErrorCode.ESAC, () -> adapter.interfaceClear(ample()), () -> adapter.remoteEnable(true, ample()));
        assertAllFailWith(
                ErrorCode.ECIC, () -> adapter.command(Bytes.of(BusCommand.UNL), ample()), () -> write(METER, "x"));
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_DOCMD", "NO_INTERFACE_LINK", "SIX_PROCEDURES"})
    void withoutDocmdItSaysWhatItCannotDo(GatewayQuirk quirk) throws Exception {
        connect(GatewayPersonality.STANDARD, quirk);

        assertAllFailWith(
                ErrorCode.ECAP,
                () -> adapter.anyListens(List.of(METER), ample()),
                () -> adapter.command(Bytes.of(BusCommand.UNL), ample()),
                () -> adapter.lines(ample()),
                () -> adapter.interfaceClear(ample()),
                () -> adapter.remoteEnable(true, ample()),
                () -> adapter.ask(Option.PAD, ample()),
                () -> adapter.configure(Option.PAD, 1, ample()));
    }

    @Test
    void remoteNeedsNoDocmd() throws Exception {
        connect(GatewayPersonality.STANDARD, GatewayQuirk.NO_DOCMD);

        adapter.remote(METER, ample());

        assertThat(cable.isRemote(METER)).isTrue();
    }

    private int allCalls() {
        return Stream.of(CoreProcedure.values()).mapToInt(emulator::calls).sum();
    }
}
