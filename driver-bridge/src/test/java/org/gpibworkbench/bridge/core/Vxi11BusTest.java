package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.vxi11.CoreProcedure;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole operations through a gateway, and through those that lack too much for the contract. */
class Vxi11BusTest {
    private static final Address METER = Address.of(22);
    private static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";

    private final SimulatedBus cable = ContractBench.create();
    private Vxi11Emulator emulator;
    private Bus bus;

    @AfterEach
    void leavesNothingBehind() {
        bus.close();
        try (Vxi11Emulator closing = emulator) {
            assertThat(closing.violations()).isEmpty();
        }
    }

    @Test
    void aConnectionThatWasDroppedWhileIdleCostsNoQuery() throws GpibException {
        start(GatewayPersonality.ICS_8065);
        query(METER, "*IDN?");
        emulator.limitIdling(Duration.ofMillis(300));
        bus.release(METER, new Cancellation());
        while (emulator.openLinks() > 0) {
            new Cancellation().pause(Duration.ofMillis(10));
        }
        emulator.limitIdling(Duration.ZERO);

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aGatewayWithoutDocmdIsScannedByPollWithFewLinks() throws GpibException {
        start(GatewayPersonality.STANDARD, GatewayQuirk.NO_DOCMD);

        ScanResult scan = bus.scan(listener -> {}, new Cancellation());

        assertThat(scan.outcome()).isEqualTo(ScanResult.Outcome.POLLED);
        assertThat(scan.listeners()).containsExactly(METER);
        assertThat(emulator.openLinks()).isLessThanOrEqualTo(8);
        assertThat(emulator.calls(CoreProcedure.WRITE)).isZero();
    }

    @Test
    void aGatewayThatAnswersEveryPollDoesNotReportFalseInstruments() {
        start(GatewayPersonality.E5810A, GatewayQuirk.NO_DOCMD);

        assertThatThrownBy(() -> bus.scan(listener -> {}, new Cancellation()))
                .hasMessageContaining("status byte for empty addresses");
    }

    @Test
    void thePoeAdapterReachesEachInstrumentThroughItsOneLink() throws GpibException {
        start(GatewayPersonality.POE);

        assertThat(query(METER, " ".repeat(300) + "*IDN?")).isEqualTo(IDENTITY);
        assertThat(query(Address.of(0), "*IDN?")).contains("PoE");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(bus.availability(new Cancellation()).address()).isEmpty();
    }

    @Test
    void aScanPassesOverAddressesThatAreNotRegistered() throws GpibException {
        start(GatewayPersonality.PYTHON_SERVER);

        assertThat(bus.scan(listener -> {}, new Cancellation()).listeners()).containsExactly(METER);
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"POE", "PI_BRIDGE"})
    void aGatewayThatCannotPollSaysThatItCannotScan(GatewayPersonality personality) {
        start(personality);

        assertThatThrownBy(() -> bus.scan(listener -> fail("Found " + listener), new Cancellation()))
                .hasMessageContaining("cannot poll instruments");
    }

    @Test
    void aLongReplyIsFetchedInGrowingPieces() throws GpibException {
        start(GatewayPersonality.STANDARD);
        int smallPieces = 64;
        String reply = "x".repeat(smallPieces << 16);
        cable.attach(Address.of(12), ContractBench.answering(Bytes.latin1(reply), true));

        assertThat(query(Address.of(12), "?")).hasSameSizeAs(reply);
        assertThat(emulator.calls(CoreProcedure.READ)).isLessThan(smallPieces);
    }

    private void start(GatewayPersonality personality, GatewayQuirk... quirks) {
        emulator = Vxi11Emulator.start(cable, personality, quirks);
        Endpoint core = emulator.endpoint();
        bus = TestBackends.busOn(new AdapterBackend(
                TestBackends.NAME, new Vxi11Connector(core.host(), OptionalInt.of(core.port()), Optional.empty())));
    }

    private String query(Address address, String text) throws GpibException {
        Transfer reply = bus.exchange(
                address,
                MessageRequest.query(Bytes.latin1(text)),
                MessageSettings.DEFAULT,
                transfer -> {},
                new Cancellation());
        assertThat(reply.problem()).isEmpty();
        return reply.data().toLatin1();
    }
}
