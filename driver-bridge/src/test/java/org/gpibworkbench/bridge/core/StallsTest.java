package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every wait ends, and what is stuck holds up nothing else. */
class StallsTest {
    private static final MessageSettings BRIEF =
            MessageSettings.DEFAULT.with(Timeout.T100MS, Termination.LF, Eos.OFF, OptionalInt.empty());

    @TempDir
    Path folder;

    @Test
    void aJobBehindAStuckProcessNamesIt() throws Exception {
        var tracer = new Tracer();
        var bus = new Bus(
                InterfaceProviders.DEMO,
                TestBackends.simulated(DemoBench.create()),
                tracer,
                PendingReplies.inMemory(),
                new Warnings());
        var holding = new CompletableFuture<Boolean>();
        var released = new CompletableFuture<Boolean>();
        var holder = inBackground(() -> tracer.as(
                new Caller("blocked", 4321, 1),
                () -> bus.job(new Cancellation(), board -> holding.complete(true) && released.join())));
        outcome(holding);

        assertThatThrownBy(() -> query(bus)).hasMessageContainingAll("ELCK", "blocked (process 4321)");

        released.complete(true);
        outcome(holder);
        assertThat(query(bus).problem()).isEmpty();
        bus.close();
    }

    @Test
    void aProgramThatEndsBehindAnEndlessTransferIsCleanedUpAfterIt() throws Exception {
        try (TestWorkbench rig = TestWorkbench.simulating(ContractBench.create(), folder)) {
            Bus bus = rig.workbench.bus(rig.workbench.find(TestBackends.NAME));
            var caller = new Caller("ended", 4321, 1);
            Driver program = rig.workbench.driver(caller, () -> caller, ApiFlavour.LINUX_GPIB);
            program.call(Call.ibdev(0, TestWorkbench.METER, Timeout.T1S, true, Eos.OFF), new Cancellation());
            var holding = new CompletableFuture<Board>();
            var released = new CompletableFuture<Boolean>();
            var holder = inBackground(
                    () -> bus.job(new Cancellation(), board -> holding.complete(board) && released.join()));
            Board board = outcome(holding);
            Call askAutopolling = Call.ibask(board.index(), Option.AUTOPOLL);
            Call askDescriptor = Call.ibask(InterfaceName.MAX + 1, Option.PAD);

            outcome(CompletableFuture.runAsync(() -> rig.workbench.tracer().as(caller, () -> {
                program.close();
                return true;
            })));
            assertThat(board.call(askAutopolling).value()).isZero();
            assertThat(board.call(askDescriptor).value()).isEqualTo(22);
            released.complete(true);
            outcome(holder);

            // These calls bypass the queue, so it is not a later job that does the cleaning up.
            TestWorkbench.eventually(() -> board.call(askAutopolling).value() == 1);
            assertThat(board.call(askDescriptor).error()).contains(ErrorCode.EHDL);
        }
    }

    @Test
    void disconnectingAStuckBusLeavesTheOthersFree() throws Exception {
        var closing = new CompletableFuture<Boolean>();
        var released = new CompletableFuture<Boolean>();
        try (Workbench workbench = workbench()) {
            workbench.bus(InterfaceConfig.of(TestBackends.NAME, SimulatorProvider.SIMULATOR), () -> new Backend() {
                @Override
                public Board connect(Deadline deadline) {
                    throw new AssertionError("Nothing uses this bus");
                }

                @Override
                public void close() {
                    closing.complete(true);
                    released.join();
                }
            });
            var disconnecting = CompletableFuture.runAsync(() -> workbench.disconnect(TestBackends.NAME));
            try {
                outcome(closing);
                assertThat(outcome(inBackground(() -> query(workbench.bus(InterfaceProviders.DEMO))))
                                .problem())
                        .isEmpty();
            } finally {
                released.complete(true);
            }
            outcome(disconnecting);
        }
    }

    @Test
    void closingEndsARunningCallButLeavesTheCallersTokenAlone() throws Exception {
        var token = new Cancellation();
        var reading = new CompletableFuture<Boolean>();
        var cable = new SimulatedBus();
        cable.attach(Address.of(3), new SimulatedDevice() {
            @Override
            public void listen(Bytes data, boolean eoi) {}

            @Override
            public void beginTalking() {
                reading.complete(true);
            }
        });
        Workbench workbench = Workbenches.simulating(cable, folder);
        Driver driver = workbench.driver();
        int device = driver.call(Call.ibdev(0, Address.of(3), Timeout.NONE, true, Eos.OFF), token)
                .value();
        var read = inBackground(() -> driver.call(Call.ibrd(device, 10), token));
        outcome(reading);

        workbench.close();

        assertThat(outcome(read).failed()).isTrue();
        assertThat(token.isCancelled()).isFalse();
    }

    @Test
    void anActionThatThrowsDoesNotSkipTheOthers() throws Exception {
        var token = new Cancellation();
        var ran = new CompletableFuture<Boolean>();
        var reported = new CompletableFuture<Throwable>();
        token.onCancel(() -> {
            throw new UnsatisfiedLinkError("gone");
        });
        token.onCancel(() -> ran.complete(true));
        var thread = new Thread(token::cancel);
        thread.setUncaughtExceptionHandler((same, failure) -> reported.complete(failure));

        thread.start();

        assertThat(outcome(ran)).isTrue();
        assertThat(outcome(reported)).hasMessage("gone");
    }

    private static <T> CompletableFuture<T> inBackground(Callable<T> work) {
        return TestWorkbench.inBackground(() -> assertDoesNotThrow(work::call));
    }

    private Workbench workbench() {
        return new Workbench(
                ConfigFile.locate(Optional.of(folder.resolve("config.yaml")), InterfaceProviders.ALL),
                LibraryLocator.in(List.of()));
    }

    private static Transfer query(Bus bus) throws GpibException {
        return bus.exchange(
                Address.of(22), MessageRequest.query(Bytes.latin1("*IDN?")), BRIEF, transfer -> {}, new Cancellation());
    }
}
