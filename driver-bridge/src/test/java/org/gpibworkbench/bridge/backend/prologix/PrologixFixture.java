package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;

/** The contract bench with a scripted instrument on it, an emulator and its clients. Any violation fails the test. */
abstract class PrologixFixture {
    static final Address METER = Address.of(22);
    static final Address SCRIPTED = Address.of(5);
    static final Address ABSENT = Address.of(3);
    static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";
    static final String MARKER = "\u00EF";

    final SimulatedBus bus = ContractBench.create();
    final Scripted scripted = new Scripted();
    final RecordedWarnings warnings = new RecordedWarnings();
    PrologixEmulator emulator;
    Adapter adapter;

    private final Deque<Adapter> opened = new ArrayDeque<>();

    PrologixFixture() {
        bus.attach(SCRIPTED, scripted);
    }

    @AfterEach
    final void clearAway() {
        opened.forEach(Adapter::close);
        if (emulator != null) {
            emulator.close();
            assertThat(emulator.violations()).isEmpty();
        }
    }

    final void start(Unit unit) {
        emulator = PrologixEmulator.onTcp(bus, unit);
    }

    final void connect(Unit unit) throws GpibException {
        start(unit);
        connect();
    }

    final void connect() throws GpibException {
        connect(PrologixConnector.over(emulator.endpoint()), ample());
    }

    final void connect(AdapterConnector connector, Deadline deadline) throws GpibException {
        adapter = connector.connect(deadline);
        adapter.reportTo(warnings);
        opened.push(adapter);
    }

    final void write(Address device, String message) throws AdapterException {
        adapter.write(device, Bytes.latin1(message), true, ample());
    }

    /** A whole reply, which has to end. */
    final String read(Address device) throws AdapterException {
        Adapter.Received received = adapter.read(device, 1 << 20, Eos.OFF, ample());
        assertThat(received.end()).isTrue();
        return received.data().toLatin1();
    }

    final String query(Address device, String message) throws AdapterException {
        write(device, message);
        return read(device);
    }

    static Adapter.Received received(String data, boolean end) {
        return new Adapter.Received(Bytes.latin1(data), end);
    }

    static Deadline ample() {
        return within(20_000);
    }

    static Deadline within(int millis) {
        return Deadline.after(Duration.ofMillis(millis));
    }

    static Result failureOf(ThrowingCallable call) {
        AdapterException thrown = catchThrowableOfType(AdapterException.class, call);
        assertThat(thrown).as("the failure").isNotNull();
        return thrown.result();
    }

    static Problem problemOf(ThrowingCallable call) {
        GpibException thrown = catchThrowableOfType(GpibException.class, call);
        assertThat(thrown).as("the failure").isNotNull();
        return thrown.problem();
    }

    final void awaitDisconnection(Adapter client) {
        for (Deadline deadline = ample(); client.isConnected() && !deadline.isOver(); ) {
            deadline.pause(Duration.ofMillis(5));
        }
        assertThat(client.isConnected()).isFalse();
    }
}
