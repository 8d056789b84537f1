package org.gpibworkbench.bridge.testing.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** An emulator that missed a breach would let the client's tests pass for nothing. */
class EnetEmulatorRulesTest {
    private final EnetEmulator emulator = EnetEmulator.enet100(ContractBench.create());

    @AfterEach
    void close() {
        emulator.close();
    }

    static Stream<Breach> breaches() {
        return Stream.of(
                new Breach("wedged: closed before", client -> client.dial(0)),
                new Breach("wedged: closed before", client -> client.dial(0).call("0B")),
                new Breach("wedged: abandoned a wait", client -> {
                    RawEnetClient.Instrument meter = client.device(22);
                    meter.commands().call("58 00 01");
                    meter.waits().send("22 00 08 00");
                }),
                new Breach("wedged: bound to something", client -> {
                    RawEnetClient.Line waits = client.dial(15);
                    waits.send("55 02 00 00 00 00" + waits.name());
                }),
                new Breach(
                        "wedged: IFC",
                        client -> client.boundBoard().calls("12 01").send("1C")),
                new Breach("wedged: connected to a port", client -> client.dial(3)),
                new Breach("wedged: connected to a port", client -> client.dial(5)),
                new Breach("closed a device handle that was online", client -> client.device(22)),
                new Breach(
                        "more data than declared", client -> client.board().call("61 000000 00000001 00000000 3F 00")),
                new Breach(
                        "closed without sending all of the list",
                        client -> client.board().call("2B 00 00 3C 00 1F")),
                new Breach(
                        "closed without sending all of a write",
                        client -> client.board().send("61 000000 00000001")),
                new Breach("unused bytes", client -> client.board().call("0D 00 01")),
                new Breach("unknown opcode", client -> client.board().call("0A")),
                new Breach("unknown opcode", client -> client.board().call("64")),
                new Breach(
                        "not a request for this connection",
                        client -> client.board().call("19")),
                new Breach("a request came before", client -> client.board().call(("0D" + "00".repeat(11)).repeat(2))),
                new Breach(
                        "a read of 0 bytes",
                        client -> client.device(22).commands().call("16")),
                new Breach("connected to the configuration port", client -> client.dial(1)));
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void notices(Breach breach) throws IOException {
        try (var client = new RawEnetClient(emulator)) {
            breach.deed().commit(client);
        }

        assertNoticed(breach.violation());
        assertThat(emulator.isWedged()).isEqualTo(breach.violation().startsWith("wedged"));
    }

    @Test
    void findsNothingWrongWithACarefulClient() throws IOException {
        try (var client = new RawEnetClient(emulator)) {
            client.board().call("1C");
            client.device(22).commands().calls("04", "58 00 01");
        }

        assertThat(emulator.violations()).isEmpty();
    }

    @Test
    void noticesABoardClosedTooSoonAndWhatIsLeftOpen() throws IOException {
        try (var client = new RawEnetClient(emulator)) {
            RawEnetClient.Line board = client.board();
            client.device(22);
            board.socket().close();

            assertThat(emulator.violations())
                    .containsExactly("closed the board handle before the device handles", "left a connection open");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, a datagram that is not the query", "1, a datagram to the configuration port"})
    void noticesStrayDatagrams(int offset, String violation) throws IOException {
        try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.send(new DatagramPacket(
                    new byte[184], 184, socket.getLocalAddress(), emulator.discoveryPort() + offset));
        }

        assertNoticed(violation);
    }

    @Test
    void staysSilentUntilItsPowerIsCycledAndItHasBooted() throws IOException {
        emulator.powerCycle();
        try (var client = new RawEnetClient(emulator)) {
            RawEnetClient.Line early = client.dial(0);
            early.socket().setSoTimeout(100);
            assertThatThrownBy(() -> early.call("0B")).isInstanceOf(SocketTimeoutException.class);
            assertNoticed("wedged: connected while it was booting");

            emulator.speedUpClock(1000);
            emulator.powerCycle();
            assertThat(Eventually.holds(() -> !emulator.isBooting())).isTrue();
            assertThat(client.board().call("4E 03")).startsWith("01 00 00 0D");
        }
    }

    private void assertNoticed(String violation) {
        assertThat(Eventually.holds(() -> emulator.violations().stream().anyMatch(seen -> seen.startsWith(violation))))
                .as(violation)
                .isTrue();
    }

    record Breach(String violation, Deed deed) {
        @Override
        public String toString() {
            return violation;
        }
    }

    interface Deed {
        void commit(RawEnetClient client) throws IOException;
    }
}
