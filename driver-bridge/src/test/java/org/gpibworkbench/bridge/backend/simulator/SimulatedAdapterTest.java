package org.gpibworkbench.bridge.backend.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;

class SimulatedAdapterTest {
    private static final Address METER = Address.of(22);
    private static final Address MUTE = Address.of(7);
    private static final Address ABSENT = Address.of(3);
    private static final String IDENTITY = "Testwell,DM-1,0001,1.0";

    private final SimulatedBus bus = ContractBench.create();
    private final SimulatedAdapter adapter = new SimulatedAdapter(bus);
    private final SimulatorFixture meter = new SimulatorFixture(adapter, METER);
    private final Deadline deadline = SimulatorFixture.ample();

    @Test
    void readEndsAtTheLimitOrEosAndLeavesTheRest() throws Exception {
        meter.write("ECHO one\ntwo");
        assertThat(adapter.read(METER, 2, Eos.OFF, deadline)).isEqualTo(received("on", false));
        assertThat(adapter.read(METER, 99, Eos.endingReadsAt('\n'), deadline)).isEqualTo(received("e\n", true));
        assertThat(adapter.read(METER, 4, Eos.OFF, deadline)).isEqualTo(received("two\n", true));
    }

    @Test
    void everyByteValueSurvivesALargeTransfer() throws Exception {
        byte[] payload = new byte[1 << 20];
        new Random(1).nextBytes(payload);
        adapter.write(METER, Bytes.latin1("ECHO "), false, deadline);
        adapter.write(METER, Bytes.wrap(payload), true, deadline);
        assertThat(adapter.read(METER, 2 << 20, Eos.OFF, deadline).data().toArray())
                .isEqualTo(payload);
    }

    @Test
    void timeoutKeepsTheBytesThatCame() throws Exception {
        meter.write("NOEOI?");
        assertThat(meter.readUntilTimeout().data()).isEqualTo(Bytes.latin1("+1.5\r\n"));
    }

    @Test
    void cancellingEndsAReadThatHasNoTimeout() {
        var cancellation = new Cancellation();
        bus.attach(ABSENT, new SimulatedDevice() {
            @Override
            public void listen(Bytes data, boolean eoi) {}

            @Override
            public void beginTalking() {
                new Thread(cancellation::cancel).start();
            }
        });
        assertThat(failureOf(() -> adapter.read(ABSENT, 1, Eos.OFF, new Deadline(Timeout.NONE, cancellation))))
                .isEqualTo(Result.cancelled());
    }

    @Test
    void endlessTalkerEndsAtTheLimitOrTheDeadline() throws Exception {
        bus.attach(ABSENT, ContractBench.endlessTalker());
        assertThat(adapter.read(ABSENT, 5000, Eos.OFF, deadline).data().length())
                .isEqualTo(5000);
        Result result = failureOf(() ->
                adapter.read(ABSENT, Integer.MAX_VALUE, Eos.OFF, new Deadline(Timeout.T10US, new Cancellation())));
        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        assertThat(result.count()).isPositive();
    }

    @Test
    void absentDeviceGivesEnolOnWriteAndATimeoutOnRead() throws Exception {
        var absent = new SimulatorFixture(adapter, ABSENT);
        meter.write("*IDN?");
        assertThat(failureOf(() -> absent.write("*IDN?")).error()).contains(ErrorCode.ENOL);
        assertThat(absent.readUntilTimeout().count()).isZero();
    }

    @Test
    void emptyBusGivesEbus() {
        var alone = new SimulatedAdapter(new SimulatedBus());
        assertThat(failureOf(() -> alone.anyListens(List.of(METER), deadline)).error())
                .contains(ErrorCode.EBUS);
    }

    @Test
    void plainDeviceAnswersAtEverySecondaryButAModuleOnlyAtItsOwn() throws Exception {
        assertThat(new SimulatorFixture(adapter, Address.of(22, 17)).query("*IDN?"))
                .isEqualTo(IDENTITY);
        assertThat(adapter.anyListens(List.of(Address.of(9), Address.of(9, 1), Address.of(8, 0)), deadline))
                .isFalse();
        assertThat(adapter.anyListens(List.of(Address.of(9, 1), Address.of(9, 3)), deadline))
                .isTrue();
    }

    @Test
    void modulesOfOneMainframeTalkInTurn() throws Exception {
        var first = new SimulatorFixture(adapter, Address.of(9, 0));
        var second = new SimulatorFixture(adapter, Address.of(9, 3));
        first.write("*IDN?");
        second.write("*IDN?");
        assertThat(first.read()).contains("SW-0");
        assertThat(second.read()).contains("SW-3");
    }

    @Test
    void unansweredPollLeavesSerialPollMode() throws Exception {
        meter.write("*IDN?");
        assertThat(meter.poll()).isEqualTo(0x10);
        assertThat(failureOf(() -> adapter.serialPoll(MUTE, SimulatorFixture.brief())))
                .isEqualTo(Result.timedOut());
        assertThat(meter.read()).isEqualTo(IDENTITY);
    }

    @Test
    void selectedCommandsReachOnlyListenersButDeviceClearReachesAll() throws Exception {
        var module = new SimulatorFixture(adapter, Address.of(9, 0));
        adapter.trigger(METER, deadline);
        assertThat(module.poll()).isZero();
        adapter.clear(module.address(), deadline);
        assertThat(meter.read()).isEqualTo("TRIGGERED");

        meter.write("*IDN?");
        adapter.command(Bytes.of(BusCommand.UNL, BusCommand.DCL | 0x80), deadline);
        assertThat(meter.poll()).isZero();
    }

    @Test
    void interfaceClearEndsAddressingAndSerialPollMode() throws Exception {
        adapter.command(Bytes.of(BusCommand.SPE, BusCommand.LISTEN + 22), deadline);
        adapter.interfaceClear(SimulatorFixture.ample());
        adapter.command(Bytes.of(BusCommand.GET), deadline);
        assertThat(meter.readUntilTimeout().count()).isZero();
    }

    @Test
    void remoteNeedsRenAndAListenAddress() throws Exception {
        meter.write("");
        adapter.remoteEnable(true, SimulatorFixture.ample());
        assertThat(bus.isRemote(METER)).isFalse();
        meter.write("");
        assertThat(bus.isRemote(METER)).isTrue();
        adapter.local(METER, deadline);
        assertThat(bus.isRemote(METER)).isFalse();
    }

    @Test
    void lockoutDisablesTheLocalKeyUntilRenIsReleased() throws Exception {
        adapter.remoteEnable(true, SimulatorFixture.ample());
        adapter.command(Bytes.of(BusCommand.LLO, BusCommand.LISTEN + 22), deadline);
        bus.pressLocalKey(METER);
        assertThat(bus.isRemote(METER)).isTrue();

        adapter.remoteEnable(false, SimulatorFixture.ample());
        assertThat(bus.isRemote(METER)).isFalse();
        adapter.remoteEnable(true, SimulatorFixture.ample());
        meter.write("");
        bus.pressLocalKey(METER);
        assertThat(bus.isRemote(METER)).isFalse();
    }

    @Test
    void linesFollowTheController() throws Exception {
        assertThat(assertedLines()).isEmpty();
        adapter.remoteEnable(true, SimulatorFixture.ample());
        adapter.command(Bytes.of(BusCommand.UNL), deadline);
        assertThat(assertedLines()).containsExactly(BusLine.NDAC, BusLine.REN, BusLine.ATN);
        meter.write("");
        assertThat(assertedLines()).containsExactly(BusLine.NDAC, BusLine.REN);
    }

    @Test
    void heldNdacShowsAListenerWhenNoneIsAddressed() throws Exception {
        bus.setFault(BusFault.NDAC_HELD);
        assertThat(adapter.anyListens(List.of(), deadline)).isTrue();
        bus.setFault(BusFault.NONE);
        assertThat(adapter.anyListens(List.of(ABSENT), deadline)).isFalse();
    }

    @Test
    void anAddressTakesOneDevice() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bus.attach(METER, ContractBench.answering(Bytes.of(1), true)));
    }

    private Stream<BusLine> assertedLines() {
        return Arrays.stream(BusLine.values())
                .filter(line -> line.isAssertedIn(adapter.lines(SimulatorFixture.ample())));
    }

    private static Adapter.Received received(String text, boolean end) {
        return new Adapter.Received(Bytes.latin1(text), end);
    }

    private static Result failureOf(ThrowingCallable operation) {
        return catchThrowableOfType(AdapterException.class, operation).result();
    }
}
