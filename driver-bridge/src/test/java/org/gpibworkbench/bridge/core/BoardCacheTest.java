package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gpibworkbench.bridge.core.TestWorkbench.ABSENT;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.IDENTITY;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.MODULE;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.eventually;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.QueuedServiceRequests;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many NI-488.2 calls a query takes, and that what is kept from one query to the next never goes stale. */
class BoardCacheTest {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<TracedCall> traced = new CopyOnWriteArrayList<>();
    private final LoopbackLab lab = new LoopbackLab();
    private final SimulatedBus cable = ContractBench.create();

    @TempDir
    Path folder;

    private TestWorkbench rig;

    /** The workbench that makes the queries. It is the rig's own, unless the rig is acting as the window. */
    private Workbench user;

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        lab.close();
    }

    @Test
    void aOneShotQueryOpensOneDescriptorAndAsksNothingTwice() throws Exception {
        start("simulator", false);

        identify(METER);
        user.close();

        assertThat(calls()).containsExactly("ibask", "iblines", "ibsre", "ibdev", "ibwrt", "ibrd", "ibloc", "ibonl");
    }

    @ParameterizedTest
    @CsvSource({
        "native,    false, iblines ibwrt ibrd",
        "native,    true,  iblines ibwrt ibrd",
        "simulator, false, iblines ibwrt ibrd",
        "enet100,   false, ibwrt ibrd",
        "enet100,   true,  ibwrt ibrd",
        "prologix,  false, ibwrt ibrd",
        "vxi11,     false, ibwrt ibrd"
    })
    void aLaterQueryRepeatsNothing(String kind, boolean throughWindow, String expected) throws Exception {
        start(kind, throughWindow);
        identify(METER);
        identify(MODULE);
        calls();

        for (Address address : List.of(METER, MODULE, METER)) {
            assertThat(identify(address)).startsWith("Testwell");
            assertThat(String.join(" ", calls())).isEqualTo(expected);
        }
    }

    @Test
    void otherSettingsGetAnotherDescriptor() throws Exception {
        start("simulator", false);
        identify(METER);
        MessageSettings toComma =
                MessageSettings.DEFAULT.with(Timeout.T1S, Termination.LF, Eos.endingReadsAt(','), OptionalInt.empty());

        assertThat(query(METER, "*IDN?", toComma, new Cancellation()).data().toLatin1())
                .isEqualTo("Testwell,");
        assertThat(identify(METER)).isEqualTo(IDENTITY);
        assertThat(openDescriptors()).isEqualTo(1);
    }

    @Test
    void aWriteOrAFailureLeavesNoDescriptorOpen() throws Exception {
        start("simulator", false);
        identify(METER);

        bus().exchange(
                        METER,
                        MessageRequest.write(bytes("SRQ")),
                        MessageSettings.DEFAULT,
                        sent -> {},
                        new Cancellation());
        assertThat(query(ABSENT, "*IDN?", MessageSettings.DEFAULT, new Cancellation())
                        .problem())
                .isPresent();

        assertThat(openDescriptors()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theQueryAfterADriverCrashWorks(boolean throughWindow) throws Exception {
        start("native", throughWindow);
        identify(METER);
        identify(MODULE);

        assertThat(query(MODULE, "CRASH", MessageSettings.DEFAULT, new Cancellation())
                        .problem())
                .isPresent();

        assertThat(identify(METER)).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theQueryAfterAReconnectionWorks(boolean throughWindow) throws Exception {
        start("vxi11", throughWindow);
        identify(METER);

        lab.dropConnections();
        Bus connected = rig.workbench.bus(rig.workbench.find(TestBackends.NAME));
        while (connected.isConnected(new Cancellation())) {
            Thread.sleep(1);
        }

        assertThat(identify(METER)).isEqualTo(IDENTITY);
    }

    /** The reader switches the EOS byte off inside a block, and cannot switch it on again once it is cancelled. */
    @Test
    void aCancelledQueryLeavesNoChangedSettingBehind() throws Exception {
        start("simulator", false);
        MessageSettings toComma =
                MessageSettings.DEFAULT.with(Timeout.T10S, Termination.LF, Eos.endingReadsAt(','), OptionalInt.empty());
        var cancellation = new Cancellation();
        user.tracer().listen(call -> {
            if (call.call().function() == Function.IBCONFIG) {
                cancellation.cancel();
            }
        });

        assertThat(query(METER, "ECHO #15a,bcd", toComma, cancellation).ending())
                .isEqualTo(Transfer.Ending.CANCELLED);
        calls();

        assertThat(query(METER, "*IDN?", toComma, new Cancellation()).data().toLatin1())
                .isEqualTo("Testwell,");
        assertThat(calls()).contains("ibdev");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void renThatAProgramReleasedThroughTheWorkbenchIsAssertedAgain(boolean throughWindow) throws Exception {
        start("enet100", throughWindow);
        identify(METER);

        rig.ok(Call.ibsre(BOARD, false));
        identify(METER);

        assertThat(rig.senses(BusLine.REN)).isTrue();
    }

    /** linux-gpib does not take charge by itself. The direct calls stand for a program that uses the driver itself. */
    @Test
    void renAndControlThatAnotherProgramGaveUpAreTakenAgain() throws Exception {
        Backend backend = TestBackends.hosted(TestLibrary.LINUX_GPIB.installIn(folder));
        rig = new TestWorkbench(folder, "");
        opened.push(rig);
        user = rig.workbench;
        user.bus(user.find(TestBackends.NAME), () -> backend);
        identify(METER);
        Board other = backend.connect(Waiting.ample());

        other.require(Call.ibsre(BOARD, false), "");
        identify(METER);
        assertThat(BusLine.REN.isAssertedIn(other.call(Call.iblines(BOARD)).value()))
                .isTrue();

        other.require(Call.ibcmd(BOARD, Bytes.of(BusCommand.TALK + 22, BusCommand.TCT)), "");
        assertThat(other.call(Call.ibwait(BOARD, 0)).status().has(StatusBit.CIC))
                .isFalse();
        assertThat(identify(METER)).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBoardThatWasMovedToTheInstrumentsAddressIsNoticed(boolean throughWindow) throws Exception {
        start("simulator", throughWindow);
        identify(METER);

        rig.ok(Call.ibpad(BOARD, METER.primary()));

        assertThatThrownBy(() -> identify(METER)).hasMessageContaining("belongs to GPIB0 itself");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "true, true"})
    void aRequestThatWasAutopolledBetweenQueriesIsKept(boolean throughWindow, boolean windowQueries) throws Exception {
        start("simulator", throughWindow);
        Workbench poller = user;
        user = windowQueries ? rig.workbench : user;
        identify(METER);
        var elsewhere = new SimulatedAdapter(cable);

        elsewhere.write(METER, bytes("SRQ"), true, Waiting.ample());
        identify(MODULE);

        var operations = new BusOperations(poller.bus(poller.find(TestBackends.NAME)));
        assertThat(operations.serviceRequests(List.of(), false, new Cancellation()))
                .extracting(ServiceRequest::address)
                .containsExactly(METER);
        assertThat(operations.serviceRequests(List.of(), false, new Cancellation()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLockThatIsTakenBetweenQueriesKeepsTheNextOneOut(boolean throughWindow) throws Exception {
        start("simulator", throughWindow);
        identify(METER);
        var otherProgram = new Caller("otherProgram", 1, 1);

        try (Driver owner = rig.workbench.driver(otherProgram, () -> otherProgram, ApiFlavour.NI_488)) {
            owner.call(Call.iblck(BOARD, true, 0), new Cancellation());
            assertThatThrownBy(() -> identify(METER)).hasMessageContainingAll("ELCK", "otherProgram");
        }

        assertThat(identify(METER)).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewCaptureSeesTheDescriptorOpened(boolean throughWindow) throws Exception {
        start("simulator", throughWindow);
        identify(METER);
        List<Function> captured = new CopyOnWriteArrayList<>();

        rig.workbench.tracer().listen(call -> captured.add(call.call().function()));
        identify(METER);

        assertThat(captured).containsSubsequence(Function.IBDEV, Function.IBWRT);
    }

    @Test
    void theWindowSeesARequestAlthoughAnIdleClientHasQueriedTheInstrument() throws Exception {
        start("simulator", true);
        identify(METER);
        new SimulatedAdapter(cable).write(METER, bytes("SRQ"), true, Waiting.ample());
        identify(MODULE);

        var inWindow = new BusOperations(rig.workbench.bus(rig.workbench.find(TestBackends.NAME)));
        assertThat(inWindow.serviceRequests(List.of(METER), true, new Cancellation()))
                .extracting(ServiceRequest::address)
                .containsExactly(METER);
        assertThat(openDescriptors()).isZero();
        assertThat(identify(METER)).isEqualTo(IDENTITY);
    }

    @Test
    void aCancelledQueryKeepsTheRequestThatItsDescriptorHeld() throws Exception {
        start("simulator", false);
        identify(METER);
        new SimulatedAdapter(cable).write(METER, bytes("SRQ"), true, Waiting.ample());
        identify(MODULE);

        var cancellation = new Cancellation();
        MessageRequest request = MessageRequest.query(bytes("*IDN?"));
        bus().exchange(METER, request, MessageSettings.DEFAULT, written -> cancellation.cancel(), cancellation);

        assertThat(new BusOperations(bus()).serviceRequests(List.of(), false, new Cancellation()))
                .extracting(ServiceRequest::address)
                .containsExactly(METER);
    }

    @Test
    void theQueryAfterAFailureChecksRenAndControlAgain() throws Exception {
        start("enet100", false);
        assertThat(query(ABSENT, "*IDN?", MessageSettings.DEFAULT, new Cancellation())
                        .problem())
                .isPresent();
        calls();

        identify(METER);

        assertThat(calls()).contains("iblines");
    }

    @Test
    void anInstrumentThatCannotBeReturnedToLocalDoesNotLeaveTheOthersInRemote() throws Exception {
        Backend backend = TestBackends.simulated(cable);
        opened.push(backend);
        Board working = backend.connect(Waiting.ample());
        var failures = new AtomicInteger(1);
        Board failingOnce = working.through(new Driver() {
            @Override
            public Result call(Call call, Cancellation cancellation) {
                return call.function() == Function.IBLOC && failures.getAndDecrement() > 0
                        ? Result.failure(ErrorCode.ENOL, "")
                        : working.call(call);
            }

            @Override
            public void close() {}
        });
        var inRemote = new RemoteInstruments(new BoardCache(new QueuedServiceRequests()));
        List<Address> both = List.of(ABSENT, METER);
        both.forEach(inRemote::add);

        assertThat(inRemote.returnToLocal(failingOnce, both)).isFalse();
        assertThat(both.stream().filter(inRemote::contains)).containsExactly(ABSENT);
    }

    /** Starts an interface, and traces the calls that reach it. */
    private void start(String kind, boolean throughWindow) throws Exception {
        rig = switch (kind) {
            case "simulator" -> TestWorkbench.simulating(cable, folder);
            case "native" -> TestWorkbench.hosting(TestLibrary.NI4882, folder);
            default -> new TestWorkbench(folder, "");
        };
        opened.push(rig);
        if (!List.of("simulator", "native").contains(kind)) {
            rig.workbench.update(ConfigEdits.add(lab.start(kind, folder)));
        }
        rig.workbench.tracer().listen(traced::add);
        user = rig.workbench;
        if (throughWindow) {
            WindowServer server = WindowServer.start(rig.workbench, System.err::println);
            opened.push(server);
            eventually(server::isServing);
            user = new TestWorkbench(rig.workbench.file()).workbench;
            opened.push(user);
        }
    }

    /** Returns the names of the calls since the last time. */
    private List<String> calls() {
        List<String> names =
                traced.stream().map(call -> call.call().function().symbol()).toList();
        traced.clear();
        return names;
    }

    private int openDescriptors() {
        List<String> names = calls();
        return Collections.frequency(names, "ibdev") - Collections.frequency(names, "ibonl");
    }

    private String identify(Address address) throws GpibException {
        return query(address, "*IDN?", MessageSettings.DEFAULT, new Cancellation())
                .data()
                .toLatin1();
    }

    private Transfer query(Address address, String message, MessageSettings settings, Cancellation cancellation)
            throws GpibException {
        return bus().exchange(address, MessageRequest.query(bytes(message)), settings, transfer -> {}, cancellation);
    }

    private Bus bus() throws GpibException {
        return user.bus(user.find(TestBackends.NAME));
    }
}
