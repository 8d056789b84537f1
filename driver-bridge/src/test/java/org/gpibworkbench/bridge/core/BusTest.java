package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTest {
    private static final Address METER = Address.of(22);

    private final SimulatedBus cable = ContractBench.create();
    private final Bus bus = TestBackends.busOn(TestBackends.simulated(cable));

    @AfterEach
    void close() {
        bus.close();
    }

    @Test
    void instrumentsReturnToLocalAfterScanIdentifyReleaseAndClose() throws GpibException {
        bus.scan(found -> {}, new Cancellation());
        assertThat(cable.isRemote(METER)).isFalse();
        bus.identify(TestBackends.at(METER), new Cancellation());
        assertThat(cable.isRemote(METER)).isFalse();

        query("*IDN?", MessageSettings.DEFAULT);
        assertThat(cable.isRemote(METER)).isTrue();
        bus.release(METER, new Cancellation());
        assertThat(cable.isRemote(METER)).isFalse();

        query("*IDN?", MessageSettings.DEFAULT);
        bus.close();
        assertThat(cable.isRemote(METER)).isFalse();
    }

    @Test
    void aCancelledScanStopsAndStillReturnsInstrumentsToLocal() {
        var cancellation = new Cancellation();
        var found = new ArrayList<Address>();

        assertThatThrownBy(() -> bus.scan(
                        listener -> {
                            found.add(listener);
                            cancellation.cancel();
                        },
                        cancellation))
                .hasMessageContaining("cancelled");
        bus.close();

        assertThat(found).containsExactly(Address.of(7));
        assertThat(cable.isRemote(Address.of(7))).isFalse();
    }

    @Test
    void aHeldNdacIsOneFaultNotThirtyInstruments() throws GpibException {
        cable.setFault(BusFault.NDAC_HELD);
        var found = new ArrayList<Address>();

        ScanResult scan = bus.scan(found::add, new Cancellation());

        assertThat(found).isEmpty();
        assertThat(scan.outcome()).isEqualTo(ScanResult.Outcome.EVERY_ADDRESS_LISTENS);
        assertThat(scan.advice().orElseThrow().toString()).contains("Too many listeners", "NDAC", "one at a time");
    }

    @Test
    void aCrowdedBusIsListedWithAWarning() throws GpibException {
        var crowded = new SimulatedBus();
        IntStream.rangeClosed(1, 15)
                .forEach(primary -> crowded.attach(Address.of(primary), ContractBench.endlessTalker()));
        var found = new ArrayList<Address>();

        ScanResult scan = TestBackends.busOn(TestBackends.simulated(crowded)).scan(found::add, new Cancellation());

        assertThat(scan.outcome()).isEqualTo(ScanResult.Outcome.CROWDED);
        assertThat(found).hasSize(15).isEqualTo(scan.listeners());
    }

    @ParameterizedTest
    @CsvSource({
        "LF, ECHO a, a\\n",
        "LF, ECHO a\\n, a\\n",
        "CRLF, ECHO a, a\\r\\n",
        "CRLF, ECHO a\\r\\n, a\\r\\n",
        "CR, ECHO a, a\\r",
        "NONE, ECHO a, a"
    })
    void addsTheTerminationOnce(Termination termination, String typed, String heard) throws GpibException {
        Transfer reply = query(typed, new MessageSettings(Timeout.T3S, termination, Eos.OFF, OptionalInt.empty()));

        assertThat(reply.data()).hasToString(heard);
    }

    @Test
    void saysWhyAReadEnded() throws GpibException {
        Transfer atEos = query(
                "NOEOI?",
                new MessageSettings(Timeout.T3S, Termination.LF, Eos.endingReadsAt('\n'), OptionalInt.empty()));
        Transfer counted = query("*IDN?", new MessageSettings(Timeout.T3S, Termination.LF, Eos.OFF, OptionalInt.of(4)));

        assertThat(atEos.ending()).isEqualTo(Transfer.Ending.EOS);
        assertThat(counted.ending()).isEqualTo(Transfer.Ending.COUNT);
        assertThat(counted.data()).hasToString("Test");
    }

    @Test
    void anEndlessTalkerStopsAtTheTimeoutOrTheMemoryLimit() throws GpibException {
        Address talker = Address.of(12);
        cable.attach(talker, ContractBench.endlessTalker());
        var brief = new MessageSettings(Timeout.T100MS, Termination.LF, Eos.OFF, OptionalInt.empty());
        var forEver = new MessageSettings(Timeout.NONE, Termination.LF, Eos.OFF, OptionalInt.empty());

        Transfer streamed = bus.exchange(
                talker,
                MessageRequest.read().streamingTo(OutputStream.nullOutputStream()),
                brief,
                transfer -> {},
                new Cancellation());
        Transfer held = bus.exchange(talker, MessageRequest.read(), forEver, transfer -> {}, new Cancellation());

        assertThat(streamed.ending()).isEqualTo(Transfer.Ending.TIMEOUT);
        assertThat(streamed.count()).isPositive();
        assertThat(held.data().length()).isEqualTo(256 << 20);
        assertThat(held.problem().orElseThrow().what()).contains("too long");
    }

    @Test
    void identifiesWithoutEoiAndNotesSilence() throws GpibException {
        cable.attach(Address.of(12), ContractBench.answering(Bytes.latin1("LSCI,MODEL331S,1,2\n\r"), false));

        assertThat(bus.identify(TestBackends.at(Address.of(12)), new Cancellation())
                        .summary())
                .isEqualTo("LSCI 331S");
        assertThat(bus.identify(TestBackends.at(Address.of(7)), new Cancellation())
                        .kind())
                .isEqualTo(Identification.Kind.SILENT);
        assertThat(bus.identify(TestBackends.at(Address.of(3)), new Cancellation())
                        .kind())
                .isEqualTo(Identification.Kind.FAILED);
    }

    @Test
    void refusesTheBoardsOwnAddress() {
        assertThatThrownBy(() -> bus.identify(TestBackends.at(Address.of(0)), new Cancellation()))
                .hasMessageContaining("belongs to GPIB0 itself");
    }

    @Test
    void queriesFromSeveralThreadsNeverGetEachOthersReplies() throws Exception {
        List<Callable<Boolean>> queries = IntStream.range(0, 800)
                .<Callable<Boolean>>mapToObj(n -> () -> query("ECHO " + n, MessageSettings.DEFAULT)
                        .data()
                        .toLatin1()
                        .equals(n + "\n"))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);

        for (Future<Boolean> ownReply : threads.invokeAll(queries)) {
            assertThat(ownReply.get()).isTrue();
        }
        threads.shutdown();
    }

    @Test
    void aWaitingJobCanBeCancelledAndClosingEndsTheRunningOne() throws Exception {
        var forEver = new MessageSettings(Timeout.NONE, Termination.LF, Eos.OFF, OptionalInt.empty());
        var written = new CountDownLatch(1);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        Future<Transfer> running = thread.submit(() -> bus.exchange(
                Address.of(7),
                MessageRequest.query(Bytes.latin1("A?")),
                forEver,
                transfer -> written.countDown(),
                new Cancellation()));
        written.await();

        var waiting = new Cancellation();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(waiting::cancel);
        assertThatThrownBy(() -> bus.identify(TestBackends.at(METER), waiting)).hasMessageContaining("cancelled");
        assertThat(running).isNotDone();

        bus.close();
        assertThat(running.get().ending()).isEqualTo(Transfer.Ending.CANCELLED);
        thread.shutdown();
    }

    private Transfer query(String text, MessageSettings settings) throws GpibException {
        return bus.exchange(
                METER, MessageRequest.query(Escapes.parse(text)), settings, transfer -> {}, new Cancellation());
    }
}
