package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.MUTE;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.inBackground;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;
import static org.gpibworkbench.bridge.gpib.StatusBit.CMPL;
import static org.gpibworkbench.bridge.gpib.StatusBit.RQS;
import static org.gpibworkbench.bridge.gpib.StatusBit.SRQI;
import static org.gpibworkbench.bridge.gpib.StatusBit.TIMO;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Callback;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Service requests, waits, notifications and asynchronous transfers, on the simulator. */
class EventsTest {
    private final SimulatedBus bus = ContractBench.create();
    private final BlockingQueue<Result> events = new LinkedBlockingQueue<>();
    private TestWorkbench rig;
    private int meter;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        rig = TestWorkbench.simulating(bus, folder);
        meter = rig.open(METER);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void waitForRqsThenPoll() {
        int demo = rig.ok(Call.ibdev(99, METER, Timeout.T30S, true, Eos.OFF)).value();
        CompletableFuture<Result> wait = rig.waiting(demo, mask(TIMO, RQS), new Cancellation());

        rig.write(demo, "*SRE 16;*IDN?\n");

        assertThat(outcome(wait).status().word()).isEqualTo(0x0900);
        assertThat(rig.ok(Call.ibrsp(demo))).isEqualTo(Result.success().withValue(0x50));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void waitSrqThenFindTheRequester(boolean pollAll) {
        List<Address> devices = List.of(METER, MODULE);
        CompletableFuture<Result> wait = inBackground(() -> rig.ok(Call.waitSrq(BOARD)));

        rig.send(MODULE, "SRQ");

        assertThat(outcome(wait).value()).isEqualTo(1);
        assertThat(
                        pollAll
                                ? rig.ok(Call.allSpoll(BOARD, devices))
                                        .numbers()
                                        .indexOf(0x40)
                                : rig.ok(Call.findRqs(BOARD, devices)).count())
                .isEqualTo(1);
        assertThat(rig.status(BOARD).has(SRQI)).isFalse();
    }

    @Test
    void aRearmingCallbackTakesAThousandReadings() {
        int demo = rig.ok(Call.ibdev(99, METER, Timeout.T30S, true, Eos.OFF)).value();
        var readings = new ArrayList<Double>();
        var done = new CompletableFuture<List<Double>>();
        rig.ok(Call.ibnotify(demo, mask(RQS), (handle, event) -> {
            assertThat(rig.ok(Call.ibrsp(handle)).value()).isEqualTo(0x50);
            readings.add(Double.valueOf(rig.read(handle)));
            if (readings.size() == 1000) {
                done.complete(readings);
                return 0;
            }
            rig.write(handle, "READ?\n");
            return mask(RQS);
        }));

        rig.write(demo, "*SRE 16;READ?\n");

        assertThat(outcome(done)).hasSize(1000).allMatch(volts -> volts > 4.9 && volts < 5.1);
    }

    @Test
    void requestsQueueUpInOrderUntilThereIsNoRoom() {
        rig.write(meter, "SRQ");
        rig.write(meter, "*IDN?");
        for (int i = 0; i < 16; i++) {
            assertThat(rig.write(meter, "SRQ").status().has(RQS)).isTrue();
        }

        assertThat(rig.fails(ErrorCode.ESTB, Call.ibrsp(meter)).value()).isEqualTo(0x40);
        assertThat(IntStream.range(0, 16).map(i -> rig.ok(Call.ibrsp(meter)).value()))
                .as("15 more from the queue, and then a real poll")
                .startsWith(0x50)
                .endsWith(0x50, 0x10);
    }

    @Test
    void aBoardLevelCallSuspendsAutopollingUntilTheNextDeviceCall() {
        rig.send(METER, "SRQ");
        assertThat(rig.senses(BusLine.SRQ)).isTrue();

        assertThat(rig.status(meter).has(RQS)).isTrue();
        assertThat(rig.senses(BusLine.SRQ)).isFalse();
    }

    @Test
    void aRequestFromADeviceThatIsNotOpenSticksUntilTheNextWait() {
        rig.send(MODULE, "SRQ");
        rig.fails(ErrorCode.ESRQ, Call.ibwait(meter, mask(TIMO, RQS)));
        assertThat(rig.write(meter, "SRQ").status().has(RQS)).as("while stuck").isFalse();

        int module = rig.open(MODULE);
        assertThat(rig.status(module).has(RQS)).isFalse();
        assertThat(rig.ok(Call.ibwait(meter, mask(TIMO, RQS))).status().has(RQS))
                .isTrue();
        assertThat(rig.status(module).has(RQS)).isTrue();
    }

    @Test
    void aSilentDeviceDoesNotHideTheRequestOfAnother() {
        rig.ok(Call.ibconfig(rig.open(MUTE), Option.SPOLL_TIME, Timeout.T1MS.code()));

        assertThat(rig.write(rig.open(MODULE), "SRQ").status().has(RQS)).isTrue();
    }

    @Test
    void aWaitLeavesTheBusToOthersAndEndsOnItsCancellation() throws GpibException {
        var cancellation = new Cancellation();
        CompletableFuture<Result> wait = rig.waiting(meter, mask(RQS), cancellation);

        Bus window = rig.workbench.bus(rig.workbench.find(TestBackends.NAME));
        assertThat(window.identify(TestBackends.at(METER), new Cancellation()).summary())
                .isEqualTo("Testwell DM-1");
        cancellation.cancel();

        assertThat(outcome(wait).wasCancelled()).isTrue();
        rig.ok(Call.ibclr(meter));
    }

    @Test
    void aWaitTimesOutEvenWhileAReadHoldsTheBus() {
        var reading = new CompletableFuture<Bytes>();
        bus.watchCommands(reading::complete);
        int mute = rig.open(MUTE, Timeout.NONE);
        rig.ok(Call.ibtmo(meter, Timeout.T10MS));
        var cancellation = new Cancellation();
        CompletableFuture<Result> read = inBackground(() -> rig.driver.call(Call.ibrd(mute, 1), cancellation));
        outcome(reading);

        assertThat(rig.ok(Call.ibwait(meter, mask(TIMO, RQS))).status().has(TIMO))
                .isTrue();
        assertThat(rig.ask(99, Option.SC)).as("another bus").isEqualTo(1);

        cancellation.cancel();
        assertThat(outcome(read).wasCancelled()).isTrue();
    }

    @Test
    void resettingAHandleEndsItsWaitAndItsNotification() throws InterruptedException {
        CompletableFuture<Result> wait = rig.waiting(meter, mask(RQS), new Cancellation());
        rig.ok(Call.ibnotify(meter, mask(RQS), recording(mask(RQS))));

        rig.ok(Call.ibonl(meter, true));

        assertThat(outcome(wait).error()).contains(ErrorCode.ERST);
        assertThat(nextEvent().error()).contains(ErrorCode.ERST);
    }

    @Test
    void aBadMaskOrAnExceptionFromTheCallbackGivesEarm() throws InterruptedException {
        rig.ok(Call.ibnotify(meter, mask(CMPL), recording(mask(SRQI))));
        assertThat(nextEvent().failed()).isFalse();
        assertThat(nextEvent().error()).contains(ErrorCode.EARM);

        rig.ok(Call.ibnotify(
                meter,
                mask(CMPL),
                (handle, event) -> event.failed() ? recording(0).notified(handle, event) : Integer.parseInt("oops")));
        assertThat(nextEvent())
                .matches(event ->
                        event.failedWith(ErrorCode.EARM) && event.detail().contains("oops"));
    }

    @Test
    void anErrorFromTheCallbackGivesEarmToo() throws InterruptedException {
        rig.ok(Call.ibnotify(meter, mask(CMPL), (handle, event) -> {
            if (!event.failed()) {
                throw new UnsatisfiedLinkError("oops");
            }
            return recording(0).notified(handle, event);
        }));

        assertThat(nextEvent().error()).contains(ErrorCode.EARM);
    }

    @Test
    void aNotificationIsReplacedOrEndedButNotFromItsCallback() throws InterruptedException {
        rig.ok(Call.ibnotify(meter, mask(RQS), recording(0)));
        rig.ok(Call.ibnotify(meter, 0, recording(0)));
        rig.ok(Call.ibnotify(meter, mask(RQS), recording(0)));
        rig.ok(Call.ibnotify(
                meter,
                mask(RQS),
                (handle, event) -> recording(0).notified(handle, rig.call(Call.ibnotify(handle, 0, recording(0))))));

        rig.write(meter, "SRQ");

        assertThat(nextEvent().error()).contains(ErrorCode.ECAP);
        assertThat(events).isEmpty();
    }

    @Test
    void aNotificationBringsTheOutcomeOfATransfer() throws InterruptedException {
        rig.write(meter, "SLOW? 30");
        rig.ok(Call.ibrda(meter, 99));

        rig.ok(Call.ibnotify(meter, mask(CMPL), recording(0)));

        assertThat(nextEvent().data()).hasToString("DONE\\n");
        rig.ok(Call.ibclr(meter));
    }

    @Test
    void aTransferBlocksItsWholeBoardUntilItsOutcomeIsFetched() {
        int module = rig.open(MODULE);
        rig.ok(Call.ibtmo(meter, Timeout.T10MS));
        rig.write(meter, "NOEOI?");
        rig.ok(Call.ibrda(meter, 99));
        rig.ok(Call.ibwait(module, mask(CMPL)));

        rig.fails(ErrorCode.EOIP, Call.ibclr(module));
        rig.fails(ErrorCode.EOIP, Call.ibdev(BOARD, MUTE, Timeout.T1S, true, Eos.OFF));
        assertThat(rig.call(Call.ibwait(meter, 0)))
                .isEqualTo(Result.timedOut().withCount(6).withData(bytes("+1.5\r\n")));
        rig.ok(Call.ibclr(module));
    }

    @Test
    void closingAHandleStopsItsTransfer() {
        int mute = rig.open(MUTE, Timeout.NONE);
        rig.ok(Call.ibrda(mute, 1));

        assertThat(rig.ok(Call.ibonl(mute, false))).isEqualTo(Result.success());
        rig.ok(Call.ibclr(meter));
    }

    @Test
    void threadsWithADeviceEachGetTheirOwnReplies() {
        List<CompletableFuture<Long>> threads = Stream.of(METER, MODULE, TestWorkbench.FAULTY_MODULE)
                .map(address -> inBackground(() -> IntStream.range(0, 300)
                        .filter(i -> {
                            int device = rig.open(address);
                            rig.write(device, "ECHO " + address + i);
                            boolean own = rig.read(device).equals(address.toString() + i);
                            rig.ok(Call.ibonl(device, false));
                            return own;
                        })
                        .count()))
                .toList();

        assertThat(threads).map(TestWorkbench::outcome).containsOnly(300L);
    }

    private Callback recording(int nextMask) {
        return (handle, event) -> {
            events.add(event);
            return nextMask;
        };
    }

    private Result nextEvent() throws InterruptedException {
        return Objects.requireNonNull(events.poll(TestWorkbench.TIMEOUT_SECONDS, TimeUnit.SECONDS));
    }
}
