package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A workbench's driver, with GPIB0 in front of the contract bench, and short ways to call it. */
final class TestWorkbench implements AutoCloseable {
    static final int BOARD = 0;
    static final Address METER = Address.of(22);
    static final Address MODULE = Address.of(9, 0);
    static final Address FAULTY_MODULE = Address.of(9, 3);
    static final Address MUTE = Address.of(7);
    static final Address ABSENT = Address.of(3);
    static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";

    /** The timeout for something that should happen at once. It is long because the machine may be busy. */
    static final long TIMEOUT_SECONDS = 30;

    final Workbench workbench;
    final Driver driver;

    TestWorkbench(Path folder, String configuration) throws IOException {
        this(new ConfigFile(Files.writeString(folder.resolve("config.yaml"), configuration), InterfaceProviders.ALL));
    }

    TestWorkbench(ConfigFile file) {
        workbench = new Workbench(file, LibraryLocator.in(List.of(file.path().getParent())));
        driver = workbench.driver();
    }

    /** With a demo bench as GPIB1. */
    static TestWorkbench simulating(SimulatedBus bus, Path folder) throws IOException, GpibException {
        var rig = new TestWorkbench(folder, "interfaces:\n  GPIB0: {type: simulator}\n  GPIB1: {type: simulator}\n");
        rig.workbench.bus(rig.workbench.find(TestBackends.NAME), () -> TestBackends.simulated(bus));
        return rig;
    }

    /** With a second board of the same library as GPIB1. */
    static TestWorkbench hosting(TestLibrary library, Path folder, String... scenario) throws IOException {
        library.installIn(
                folder,
                Stream.concat(Stream.of("boards 0 1"), Stream.of(scenario)).toArray(String[]::new));
        return new TestWorkbench(folder, "");
    }

    static int mask(StatusBit... bits) {
        return Status.of(bits).word();
    }

    static Bytes bytes(String text) {
        return Bytes.latin1(text);
    }

    static <T> T outcome(CompletableFuture<T> future) {
        return future.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    static void eventually(BooleanSupplier condition) {
        Deadline deadline = Deadline.after(Duration.ofSeconds(TIMEOUT_SECONDS));
        while (!condition.getAsBoolean()) {
            assertThat(deadline.isOver()).as("gave up waiting").isFalse();
            deadline.pause(Duration.ofMillis(2));
        }
    }

    Result call(Call call) {
        return driver.call(call, new Cancellation());
    }

    Result ok(Call call) {
        Result result = call(call);
        assertThat(result.failed()).as("%s gave %s", call, result).isFalse();
        return result;
    }

    Result fails(ErrorCode error, Call call) {
        Result result = call(call);
        assertThat(result.error()).as("%s gave %s", call, result).contains(error);
        return result;
    }

    /** Starts an {@code ibwait}, and returns once it is under way. */
    CompletableFuture<Result> waiting(int handle, int mask, Cancellation cancellation) {
        Call secondWait = Call.ibwait(handle, mask(StatusBit.CMPL, StatusBit.TIMO));
        CompletableFuture<Result> wait = inBackground(() -> {
            Result result;
            do {
                result = driver.call(Call.ibwait(handle, mask), cancellation);
            } while (result.failedWith(ErrorCode.EWIP));
            return result;
        });
        eventually(() -> call(secondWait).failedWith(ErrorCode.EWIP));
        return wait;
    }

    int open(Address address) {
        return open(address, Timeout.T10S);
    }

    int open(Address address, Timeout timeout) {
        return ok(Call.ibdev(BOARD, address, timeout, true, Eos.OFF)).value();
    }

    int ask(int handle, Option option) {
        return ok(Call.ibask(handle, option)).value();
    }

    Status status(int handle) {
        return ok(Call.ibwait(handle, 0)).status();
    }

    boolean senses(BusLine line) {
        return line.isAssertedIn(ok(Call.iblines(BOARD)).value());
    }

    Result write(int handle, String message) {
        return ok(Call.ibwrt(handle, bytes(message)));
    }

    String read(int handle) {
        return ok(Call.ibrd(handle, 1000)).data().toLatin1();
    }

    void send(Address device, String message) {
        ok(Call.send(BOARD, device, bytes(message), EndMode.EOI));
    }

    String receive(Address device) {
        return ok(Call.receive(BOARD, device, 1000, Call.STOP_END)).data().toLatin1();
    }

    int poll(Address device) {
        return ok(Call.readStatusByte(BOARD, device)).value();
    }

    @Override
    public void close() {
        driver.close();
        workbench.close();
    }
}
