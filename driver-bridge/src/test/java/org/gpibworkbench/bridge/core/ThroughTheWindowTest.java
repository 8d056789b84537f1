package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gpibworkbench.bridge.core.TestWorkbench.IDENTITY;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.eventually;
import static org.gpibworkbench.bridge.core.TestWorkbench.inBackground;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.api.Gpib;
import org.gpibworkbench.bridge.api.Instrument;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.ipc.IpcClient;
import org.gpibworkbench.bridge.core.ipc.LeaseRequest;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.util.io.ListeningSocket;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two workbenches on one configuration file, of which the first listens as a window does. */
class ThroughTheWindowTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);
    private static final InterfaceName DEMO = InterfaceName.DEMO;
    private static final Address SUPPLY = Address.of(5);
    private static final MessageSettings FOR_EVER =
            MessageSettings.DEFAULT.with(Timeout.NONE, Termination.LF, Eos.OFF, OptionalInt.empty());

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<TracedCall> heard = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private Workbench window;
    private WindowServer server;
    private Workbench command;

    @BeforeEach
    void openWindow() {
        window = workbench("config.yaml");
        window.tracer().listen(heard::add);
        server = listen(window);
        eventually(server::isServing);
        command = workbench("config.yaml");
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    @Test
    void theSimulatorIsSharedAndBothTraceTheCalls() throws Exception {
        List<TracedCall> own = new CopyOnWriteArrayList<>();
        command.tracer().listen(own::add);
        var caller = new Caller("script", 4321, 7);

        assertThat(command.tracer().as(caller, () -> volts(command, "VOLT 12;")))
                .isEqualTo(12);

        assertThat(heard).extracting(TracedCall::caller).containsOnly(caller);
        assertThat(heard)
                .extracting(TracedCall::call)
                .isEqualTo(own.stream().map(TracedCall::call).toList());
        assertThat(traced(Function.IBRD).map(call -> call.target().address())).containsExactly(Optional.of(SUPPLY));
        assertThat(volts(window, "")).isEqualTo(12);
        assertThat(volts(workbench("other.yaml"), "")).isEqualTo(5);
        try (Gpib gpib = Gpib.open(window.file().path());
                Instrument supply = gpib.instrument("GPIB99::5")) {
            assertThat(Double.parseDouble(supply.query("VOLT?"))).isEqualTo(12);
        }
    }

    @Test
    void aQuerysWriteAndReadStayTogether() {
        List<Workbench> all = List.of(window, command, workbench("config.yaml"), workbench("config.yaml"));

        IntStream.range(0, all.size())
                .mapToObj(own -> inBackground(() ->
                        IntStream.range(0, 50).allMatch(round -> volts(all.get(own), "VOLT " + own + ";") == own)))
                .toList()
                .forEach(right -> assertThat(outcome(right)).isTrue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "prologix"})
    void anAdapterThatTheWindowHoldsIsNotLocked(String kind) throws Exception {
        var lab = new LoopbackLab();
        opened.addLast(lab);
        InterfaceConfig adapter = lab.start(kind, folder);
        window.update(ConfigEdits.add(adapter));

        assertThat(query(window, GPIB0, METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(query(command, GPIB0, METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(command.test(adapter, new Cancellation()).problem()).isEmpty();
    }

    @Test
    void savedSettingsAreSentOnceAndTheirRefusalIsKnownToBoth() throws Exception {
        Path library = TestLibrary.NI4882.installIn(folder, "no-hs488");
        saveNative(library, "timeout: 1s, hs488: 4");

        query(window, GPIB0, METER, "*IDN?");
        query(command, GPIB0, METER, "*IDN?");
        LiveSettings live = bus(command, GPIB0).liveSettings(new Cancellation());

        assertThat(TestLibrary.log(library)).containsOnlyOnce("ibconfig 0 3 11");
        assertThat(live.unavailable()).containsOnlyKeys(Fields.CIC_PROTOCOL);
        assertThat(bus(command, GPIB0).refusal())
                .isPresent()
                .isEqualTo(bus(window, GPIB0).refusal());

        saveNative(library, "timeout: 3s");
        query(command, GPIB0, METER, "*IDN?");

        assertThat(TestLibrary.log(library)).containsOnlyOnce("ibconfig 0 3 12");
        assertThat(bus(command, GPIB0).refusal()).isEmpty();
    }

    @Test
    void anAdaptersWarningsReachTheWindowAndItsClientsOnceEach() throws Exception {
        var onConnecting = new Problem("The firmware is old.", "", "Update it.", Optional.empty());
        var onReading = new Problem("The reply may be corrupt.", "", "Read it again.", Optional.empty());
        saveNative(folder.resolve("unused.so"), "board: 0");
        Backend simulated = TestBackends.simulated(ContractBench.create());
        window.bus(window.find(GPIB0), () -> new Backend() {
            private boolean connected;

            @Override
            public Board connect(Deadline deadline) throws GpibException {
                if (!connected) {
                    connected = true;
                    window.warnings().report(onConnecting);
                }
                return simulated.connect(deadline);
            }

            @Override
            public void close() {
                simulated.close();
            }
        });
        window.tracer().listen(call -> {
            if (call.call().function() == Function.IBRD) {
                window.warnings().report(onReading);
            }
        });
        List<Problem> inWindow = warningsOf(window);
        List<Problem> inFirst = warningsOf(command);
        Workbench later = workbench("config.yaml");
        List<Problem> inLater = warningsOf(later);

        query(command, GPIB0, METER, "*IDN?");
        query(window, GPIB0, METER, "*IDN?");
        query(later, GPIB0, METER, "*IDN?");
        query(command, GPIB0, METER, "*IDN?");

        assertThat(inFirst).containsExactly(onConnecting, onReading, onReading);
        assertThat(inLater).containsExactly(onConnecting, onReading);
        assertThat(inWindow).containsExactly(onConnecting, onReading, onReading, onReading, onReading);
    }

    @Test
    void aClientIsWarnedOnceOfARefusedSetting() throws Exception {
        saveNative(TestLibrary.NI4882.installIn(folder, "no-hs488"), "hs488: 4");
        List<Problem> warnings = warningsOf(command);

        query(command, GPIB0, METER, "*IDN?");

        assertThat(warnings).extracting(Problem::what).containsExactly("The driver of GPIB0 refused hs488.");
    }

    @Test
    void whyTheWindowCannotOpenAnInterfaceIsPassedOn() throws Exception {
        saveNative(folder.resolve("absent.so"), "board: 0");

        InterfaceAvailability there = bus(window, GPIB0).availability(new Cancellation());

        assertThat(there.problem()).isPresent();
        assertThat(bus(command, GPIB0).availability(new Cancellation())).isEqualTo(there);
    }

    @Test
    void anInterfaceThatTheWindowReachesAnotherWayIsNotLeased() throws Exception {
        saveNative(folder.resolve("absent.so"), "board: 0");
        InterfaceConfig unsaved =
                command.find(GPIB0).with(NativeProvider.LIBRARY, Optional.of(TestLibrary.NI4882.installIn(folder)));

        assertThat(command.test(unsaved, new Cancellation()).problem()).isEmpty();
        assertThat(heard).isEmpty();
    }

    @Test
    void cancellingEndsAReadOrAWaitForTheBusAndAWaitKeepsItsTimeout() throws Exception {
        Driver driver = driver(workbench("config.yaml"));
        int supply = open(driver, Timeout.T10MS);
        var first = new Cancellation();
        CompletableFuture<Transfer> reading = readForEver(command, first);

        Result waited = driver.call(Call.ibwait(supply, mask(StatusBit.TIMO, StatusBit.RQS)), new Cancellation());
        var second = new Cancellation();
        CompletableFuture<Result> queued = inBackground(() -> driver.call(Call.ibclr(supply), second));
        second.cancel();

        assertThat(waited.status().has(StatusBit.TIMO)).isTrue();
        assertThat(outcome(queued).wasCancelled()).isTrue();
        first.cancel();
        assertThat(outcome(reading).ending()).isEqualTo(Transfer.Ending.CANCELLED);
        assertThat(driver.call(Call.ibclr(supply), new Cancellation()).failed()).isFalse();
    }

    @Test
    void aWaitIsTracedWhenTheStatusChangesAndNotAtEveryPoll() {
        Driver driver = driver(command);
        int supply = open(driver, Timeout.T300MS);

        driver.call(Call.ibwait(supply, mask(StatusBit.TIMO, StatusBit.RQS)), new Cancellation());

        assertThat(traced(Function.IBWAIT)).hasSize(1);
    }

    @Test
    void aClientThatDiesInMidJobFreesTheBusAndItsDescriptors() throws Exception {
        IpcClient client = command.windowLocator().connect(new Cancellation()).orElseThrow();
        String connection = command.find(DEMO).connection().toString();
        var request = new LeaseRequest(DEMO, connection, 0, Caller.current(), 1, Optional.empty(), Timeout.T1S);
        assertThat(client.requestLease(request, new Cancellation()).lease()).isPresent();
        int meter = client.call(Call.ibdev(99, METER, Timeout.NONE, true, Eos.OFF), new Cancellation())
                .value();
        CompletableFuture<Result> reading = inBackground(() -> client.call(Call.ibrd(meter, 9), new Cancellation()));

        client.close();

        assertThat(outcome(reading).error()).contains(ErrorCode.EDVR);
        eventually(() -> traced(Function.IBONL)
                .anyMatch(call -> call.target().address().equals(Optional.of(METER))
                        && !call.result().failed()));
        assertThat(volts(window, "")).isEqualTo(5);
    }

    @Test
    void disconnectingTakesTheBusBackAndOldDescriptorsNameNothing() throws Exception {
        Driver driver = driver(workbench("config.yaml"));
        int supply = open(driver, Timeout.T1S);
        CompletableFuture<Transfer> reading = readForEver(command, new Cancellation());

        window.disconnect(DEMO);

        assertThat(outcome(reading).problem().orElseThrow().toString()).contains("EDVR", "window");
        open(driver(window), Timeout.T1S);
        assertThat(driver.call(Call.ibclr(supply), new Cancellation()).error()).contains(ErrorCode.EHDL);
        assertThat(volts(command, "VOLT 3;")).isEqualTo(volts(window, ""));
    }

    @Test
    void aLockHoldsAcrossTheWindowForItsOwnerAlone() throws Exception {
        var outsider = new Caller("outsider", 1, 1);
        Driver owner = command.driver(outsider, () -> outsider, ApiFlavour.NI_488);
        opened.push(owner);

        assertThat(owner.call(Call.iblck(99, true, 0), new Cancellation()).failed())
                .isFalse();

        open(owner, Timeout.T1S);
        for (Workbench other : List.of(window, command)) {
            assertThat(bus(other, DEMO).availability(new Cancellation()).toString())
                    .contains("ELCK", "outsider");
        }
    }

    @Test
    void aSecondWindowGoesThroughTheFirstAndThenTakesOver() throws Exception {
        Workbench second = workbench("config.yaml");
        WindowServer waiting = listen(second);
        assertThat(volts(second, "VOLT 7;")).isEqualTo(volts(command, ""));
        assertThat(waiting.isServing()).isFalse();

        server.close();
        eventually(waiting::isServing);

        assertThat(volts(second, "VOLT 9;")).isEqualTo(9);
        assertThat(volts(command, "")).isEqualTo(9);
    }

    @Test
    void aStaleSocketIsIgnoredAndThenReplaced() throws Exception {
        Path socket = command.windowLocator().findWindow(new Cancellation()).orElseThrow();
        assertThat(volts(command, "VOLT 7;")).isEqualTo(7);
        server.close();
        assertThat(socket).doesNotExist();
        Files.createFile(socket);

        assertThat(volts(command, "")).isEqualTo(5);
        eventually(listen(window)::isServing);

        assertThat(volts(workbench("config.yaml"), "")).isEqualTo(7);
        assertThat(volts(command, "")).as("a bench of its own, once in use").isEqualTo(5);
    }

    @Test
    void aWindowOfAnotherVersionIsNamed() throws Exception {
        Path socket = command.windowLocator().findWindow(new Cancellation()).orElseThrow();
        server.close();
        try (var other = ListeningSocket.at(socket)) {
            CompletableFuture<Optional<IpcClient>> connecting =
                    inBackground(() -> unchecked(() -> command.windowLocator().connect(new Cancellation())));
            other.accept().close(); // The first connection only checks that the window responds.
            try (var connection = other.accept()) {
                connection.write(ByteBuffer.allocate(Integer.BYTES).putInt(0, 999));

                assertThatThrownBy(connecting::join).hasMessageContaining("another version");
            }
        }
    }

    private static List<Problem> warningsOf(Workbench workbench) {
        List<Problem> warnings = new CopyOnWriteArrayList<>();
        workbench.warnings().setHandler(warnings::add);
        return warnings;
    }

    private Workbench workbench(String file) {
        var workbench = new Workbench(
                new ConfigFile(folder.resolve(file), InterfaceProviders.ALL), LibraryLocator.in(List.of()));
        opened.push(workbench);
        return workbench;
    }

    private WindowServer listen(Workbench workbench) {
        WindowServer listening = WindowServer.start(workbench, System.err::println);
        opened.push(listening);
        return listening;
    }

    private Driver driver(Workbench workbench) {
        Driver driver = workbench.driver();
        opened.push(driver);
        return driver;
    }

    private void saveNative(Path library, String settings) throws IOException {
        Files.writeString(
                window.file().path(),
                "interfaces:\n  GPIB0: {type: native, library: '%s', %s}\n".formatted(library, settings));
    }

    private Stream<TracedCall> traced(Function function) {
        return heard.stream().filter(call -> call.call().function() == function);
    }

    /** Returns once the read has the bus. */
    private static CompletableFuture<Transfer> readForEver(Workbench workbench, Cancellation cancellation)
            throws InterruptedException {
        var written = new CountDownLatch(1);
        MessageRequest unanswered = MessageRequest.query(Bytes.latin1("*CLS"));
        CompletableFuture<Transfer> reading = inBackground(() -> unchecked(() ->
                bus(workbench, DEMO).exchange(METER, unanswered, FOR_EVER, done -> written.countDown(), cancellation)));
        written.await();
        return reading;
    }

    private static int open(Driver driver, Timeout timeout) {
        Result result = driver.call(Call.ibdev(99, SUPPLY, timeout, true, Eos.OFF), new Cancellation());
        assertThat(result.failed()).as(result.toString()).isFalse();
        return result.value();
    }

    private static double volts(Workbench workbench, String first) {
        return Double.parseDouble(unchecked(() -> query(workbench, DEMO, SUPPLY, first + "VOLT?")));
    }

    private static String query(Workbench workbench, InterfaceName name, Address address, String message)
            throws GpibException {
        MessageRequest request = MessageRequest.query(Bytes.latin1(message));
        return bus(workbench, name)
                .exchange(address, request, MessageSettings.DEFAULT, transfer -> {}, new Cancellation())
                .data()
                .toLatin1();
    }

    private static Bus bus(Workbench workbench, InterfaceName name) throws GpibException {
        return workbench.bus(workbench.find(name));
    }

    private static <T> T unchecked(Tracer.Block<T, GpibException> step) {
        try {
            return step.run();
        } catch (GpibException e) {
            throw new IllegalStateException(e);
        }
    }
}
