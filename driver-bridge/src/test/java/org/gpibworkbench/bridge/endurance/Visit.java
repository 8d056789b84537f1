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

/** One {@link Operation} on one instrument, made as the window and the command line make it. */
record Visit(
        Station station,
        Bus bus,
        Driver driver,
        Resource instrument,
        Upset upset,
        Cancellation cancellation,
        RandomGenerator random) {
    private static final int MESSAGE_AVAILABLE = 0x10;

    Calls calls() {
        return new Calls(driver, instrument, upset.timeout(), cancellation, Echo.text(random));
    }

    void query() throws Failed, GpibException {
        query(Echo.text(random));
    }

    void queryBinary() throws Failed, GpibException {
        query(Echo.binary(random));
    }

    /**
     * A write that was cut short leaves its start in the instrument, which then echoes this request whole behind it.
     * Nothing is cleared first, so that whatever an adapter has kept of an earlier reply shows.
     */
    void queryAfterUpset() throws Failed, GpibException {
        Echo echo = Echo.text(random);
        Transfer reply = succeeded(exchange(MessageRequest.query(echo.request()), OptionalInt.empty()));
        if (!reply.data().endsWith(echo.request())) {
            expect(reply, echo.reply());
        }
    }

    void queryTwiceAtOnce() throws Failed, GpibException {
        Echo rivals = Echo.text(random);
        Task rival = Task.start("Rival query", () -> query(rivals));
        try {
            query();
        } finally {
            rival.await();
        }
    }

    void writeThenRead() throws Failed, GpibException {
        Bytes reply = ask();
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply);
    }

    void readInTwoParts() throws Failed, GpibException {
        Bytes reply = ask();
        int first = random.nextInt(1, reply.length());
        expect(exchange(MessageRequest.read(), OptionalInt.of(first)), reply.slice(0, first));
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply.slice(first, reply.length()));
    }

    void fetchBlock() throws Failed, GpibException {
        Echo echo = Echo.block(random);
        var saved = new ByteArrayOutputStream();
        Transfer last = exchange(MessageRequest.query(echo.request()).streamingTo(saved), OptionalInt.empty());
        Echo.check(Bytes.wrap(saved.toByteArray()), echo.reply(), last.problem().isPresent());
        succeeded(last);
    }

    void poll() throws Failed, GpibException {
        Bytes reply = ask();
        expectStatus(MESSAGE_AVAILABLE);
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), reply);
    }

    void clear() throws Failed, GpibException {
        ask();
        control(DeviceCommand.CLEAR);
        expectStatus(0);
    }

    void trigger() throws Failed, GpibException {
        control(DeviceCommand.TRIGGER);
        expect(exchange(MessageRequest.read(), OptionalInt.empty()), Bytes.latin1("TRIGGERED\n"));
    }

    /** Writes to another instrument between two queries, which makes an adapter change its addressing twice. */
    void writeElsewhere() throws Failed, GpibException {
        query();
        expectHeardOnlyBy(instrument.address());
        Bytes message = Echo.text(random).request();
        succeeded(exchange(Station.MUTE, MessageRequest.write(message), upset.timeout(), OptionalInt.empty()));
        station.bench()
                .ifPresent(bench -> assertThat(bench.takeHeard()).isEqualTo(Map.of(Station.MUTE, message.toLatin1())));
        query();
        expectHeardOnlyBy(instrument.address());
    }

    /** Some firmware leaves the address that it has tested listening. */
    void writeAfterProbe() throws Failed, GpibException {
        calls().probe(Station.MUTE);
        query();
    }

    void listenToSilence() throws Failed, GpibException {
        Timeout timeout = upset == Upset.CANCEL ? Timeout.NONE : Timeout.T30MS;
        Transfer read = exchange(Station.MUTE, MessageRequest.read(), timeout, OptionalInt.empty());
        Echo.check(read.data(), Bytes.EMPTY, false);
        if (read.ending() != Transfer.Ending.TIMEOUT) {
            throw new Failed(read.problem().orElseThrow(() -> new AssertionError("Wrong reply: silence ended well")));
        }
    }

    void scan() throws GpibException {
        assertThat(bus.scan(found -> {}, cancellation).listeners())
                .as("listeners")
                .isEqualTo(station.listeners());
    }

    private void expectHeardOnlyBy(Address address) {
        station.bench().ifPresent(bench -> assertThat(bench.takeHeard()).containsOnlyKeys(address));
    }

    private void query(Echo echo) throws Failed, GpibException {
        expect(exchange(MessageRequest.query(echo.request()), OptionalInt.empty()), echo.reply());
    }

    /** Writes a request, and returns the reply that is then waiting. */
    private Bytes ask() throws Failed, GpibException {
        Echo echo = Echo.text(random);
        succeeded(exchange(MessageRequest.write(echo.request()), OptionalInt.empty()));
        return echo.reply();
    }

    /** The instruments of a test library are inside its process, so they lose a waiting reply along with it. */
    private void expectStatus(int expected) throws Failed, GpibException {
        String status = control(DeviceCommand.POLL).data().toLatin1();
        if (upset == Upset.NONE || upset == Upset.CANCEL || !status.equals(inWords(0))) {
            assertThat(status).isEqualTo(inWords(expected));
        }
    }

    private Transfer control(DeviceCommand control) throws Failed, GpibException {
        return succeeded(bus.control(instrument.address(), control, upset.timeout(), cancellation));
    }

    private Transfer exchange(MessageRequest request, OptionalInt count) throws GpibException {
        return exchange(instrument.address(), request, upset.timeout(), count);
    }

    private Transfer exchange(Address address, MessageRequest request, Timeout timeout, OptionalInt count)
            throws GpibException {
        var settings = new MessageSettings(timeout, Termination.NONE, Eos.OFF, count);
        return bus.exchange(address, request, settings, transfer -> {}, cancellation);
    }

    private static void expect(Transfer last, Bytes reply) throws Failed {
        if (last.direction() == Transfer.Direction.READ) {
            Echo.check(last.data(), reply, last.problem().isPresent());
        }
        assertThat(succeeded(last).direction()).isEqualTo(Transfer.Direction.READ);
    }

    private static Transfer succeeded(Transfer transfer) throws Failed {
        if (transfer.problem().isPresent()) {
            throw new Failed(transfer.problem().get());
        }
        return transfer;
    }

    private static String inWords(int status) {
        return "Status byte " + new StatusByte(status);
    }
}
