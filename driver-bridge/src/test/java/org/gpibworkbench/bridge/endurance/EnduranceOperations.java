package org.gpibworkbench.bridge.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.format.number.StatusByte;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;

/** One {@link EnduranceOperation} on one instrument, made as the window and the command line make it. */
record EnduranceOperations(
        InterfaceFixture fixture,
        Bus bus,
        Driver driver,
        Resource instrument,
        Disruption disruption,
        Cancellation cancellation,
        RandomGenerator random) {
    private static final int MESSAGE_AVAILABLE = 0x10;

    Ni488Query calls() {
        return new Ni488Query(driver, instrument, disruption.timeout(), cancellation, EchoRequest.text(random));
    }

    void query() throws ReportedFailure, GpibException {
        query(EchoRequest.text(random));
    }

    void queryBinary() throws ReportedFailure, GpibException {
        query(EchoRequest.binary(random));
    }

    /**
     * A write that was cut short leaves its start in the instrument, which then echoes this request whole behind it.
     * If that start is a block's, the echo is shorter than its header says, and may rightly be reported as unfinished.
     * Nothing is cleared first, so that any part of an earlier reply that an adapter has kept is detected.
     */
    void queryAfterDisruption() throws ReportedFailure, GpibException {
        EchoRequest echo = EchoRequest.text(random);
        Transfer reply = exchange(MessageRequest.query(echo.request()), OptionalInt.empty());
        if (!reply.data().endsWith(echo.request())) {
            expect(reply, echo.reply());
        } else if (reply.data().at(0) != '#') {
            succeeded(reply);
        }
    }

    void queryTwiceAtOnce() throws ReportedFailure, GpibException {
        EchoRequest otherEcho = EchoRequest.text(random);
        WatchedTask otherQuery = WatchedTask.start("Concurrent query", () -> query(otherEcho));
        try {
            query();
        } finally {
            otherQuery.await();
        }
    }

    void writeThenRead() throws ReportedFailure, GpibException {
        Bytes reply = ask();
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply);
    }

    void readInTwoParts() throws ReportedFailure, GpibException {
        Bytes reply = ask();
        int first = random.nextInt(1, reply.length());
        expect(exchange(MessageRequest.read(), OptionalInt.of(first)), reply.slice(0, first));
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply.slice(first, reply.length()));
    }

    void fetchBlock() throws ReportedFailure, GpibException {
        EchoRequest echo = EchoRequest.block(random);
        var saved = new ByteArrayOutputStream();
        Transfer last = exchange(MessageRequest.query(echo.request()).streamingTo(saved), OptionalInt.empty());
        EchoRequest.check(
                Bytes.wrap(saved.toByteArray()), echo.reply(), last.problem().isPresent());
        succeeded(last);
    }

    void poll() throws ReportedFailure, GpibException {
        Bytes reply = ask();
        expectStatus(MESSAGE_AVAILABLE);
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply);
    }

    void clear() throws ReportedFailure, GpibException {
        ask();
        control(DeviceCommand.CLEAR);
        expectStatus(0);
    }

    void trigger() throws ReportedFailure, GpibException {
        control(DeviceCommand.TRIGGER);
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), Bytes.latin1("TRIGGERED\n"));
    }

    /** Writes to another instrument between two queries, which makes an adapter change its addressing twice. */
    void writeElsewhere() throws ReportedFailure, GpibException {
        query();
        expectReceivedOnlyBy(instrument.address());
        Bytes message = EchoRequest.text(random).request();
        succeeded(exchange(
                InterfaceFixture.LISTEN_ONLY,
                MessageRequest.write(message),
                disruption.timeout(),
                OptionalInt.empty()));
        fixture.bench()
                .ifPresent(bench -> assertThat(bench.takeReceived())
                        .isEqualTo(Map.of(InterfaceFixture.LISTEN_ONLY, message.toLatin1())));
        query();
        expectReceivedOnlyBy(instrument.address());
    }

    /** Some firmware leaves the address that it has tested listening. */
    void writeAfterProbe() throws ReportedFailure, GpibException {
        calls().probe(InterfaceFixture.LISTEN_ONLY);
        query();
    }

    void listenToSilence() throws ReportedFailure, GpibException {
        Timeout timeout = disruption == Disruption.CANCEL ? Timeout.NONE : Timeout.T30MS;
        Transfer read = exchange(InterfaceFixture.LISTEN_ONLY, MessageRequest.read(), timeout, OptionalInt.empty());
        EchoRequest.check(read.data(), Bytes.EMPTY, false);
        if (read.ending() != Transfer.Ending.TIMEOUT) {
            throw new ReportedFailure(read.problem()
                    .orElseThrow(() -> new AssertionError("Wrong reply: a read from a silent instrument succeeded")));
        }
    }

    void scan() throws GpibException {
        assertThat(bus.scan(found -> {}, cancellation).listeners())
                .as("listeners")
                .isEqualTo(fixture.listeners());
    }

    private void expectReceivedOnlyBy(Address address) {
        fixture.bench().ifPresent(bench -> assertThat(bench.takeReceived()).containsOnlyKeys(address));
    }

    private void query(EchoRequest echo) throws ReportedFailure, GpibException {
        expect(exchange(MessageRequest.query(echo.request()), OptionalInt.empty()), echo.reply());
    }

    /** Writes a request, and returns the reply that is then waiting. */
    private Bytes ask() throws ReportedFailure, GpibException {
        EchoRequest echo = EchoRequest.text(random);
        succeeded(exchange(MessageRequest.write(echo.request()), OptionalInt.empty()));
        return echo.reply();
    }

    /** The instruments of a test library are inside its process, so they lose a waiting reply along with it. */
    private void expectStatus(int expected) throws ReportedFailure, GpibException {
        String status = control(DeviceCommand.POLL).data().toLatin1();
        if (disruption == Disruption.NONE || disruption == Disruption.CANCEL || !status.equals(inWords(0))) {
            assertThat(status).isEqualTo(inWords(expected));
        }
    }

    private Transfer control(DeviceCommand control) throws ReportedFailure, GpibException {
        return succeeded(bus.control(instrument.address(), control, disruption.timeout(), cancellation));
    }

    private Transfer exchange(MessageRequest request, OptionalInt count) throws GpibException {
        return exchange(instrument.address(), request, disruption.timeout(), count);
    }

    private Transfer exchange(Address address, MessageRequest request, Timeout timeout, OptionalInt count)
            throws GpibException {
        var settings = new MessageSettings(timeout, Termination.NONE, Eos.OFF, count);
        return bus.exchange(address, request, settings, transfer -> {}, cancellation);
    }

    private static void expect(Transfer last, Bytes reply) throws ReportedFailure {
        if (last.direction() == Transfer.Direction.READ) {
            EchoRequest.check(last.data(), reply, last.problem().isPresent());
        }
        assertThat(succeeded(last).direction()).isEqualTo(Transfer.Direction.READ);
    }

    private static Transfer succeeded(Transfer transfer) throws ReportedFailure {
        if (transfer.problem().isPresent()) {
            throw new ReportedFailure(transfer.problem().get());
        }
        return transfer;
    }

    private static String inWords(int status) {
        return "Status byte " + new StatusByte(status);
    }
}
