package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The emulator is the measure of the client, so it is held to the protocol's own bytes. */
class Vxi11EmulatorTest {
    private static final int END = 0x08;
    private static final int LAST = 0x80000000;

    private Vxi11Emulator emulator;
    private RawRpcClient client;

    @AfterEach
    void stop() throws IOException {
        client.close();
        emulator.close();
    }

    @Test
    void answersDiscoveryWithItsCorePort() throws IOException {
        start(GatewayPersonality.STANDARD);
        byte[] query = RawRpcClient.hex("""
                000003E8 00000000 00000002 000186A0 00000002 00000003 00000000
                00000000 00000000 00000000 000607AF 00000001 00000006 00000000""");
        var answer = new DatagramPacket(new byte[100], 100);

        try (var socket =
                new DatagramSocket(0, InetAddress.getByName(emulator.endpoint().host()))) {
            socket.send(new DatagramPacket(query, query.length, socket.getLocalAddress(), emulator.discoveryPort()));
            socket.receive(answer);
        }

        assertThat(Arrays.copyOf(answer.getData(), answer.getLength()))
                .isEqualTo(RawRpcClient.hex("000003E8 00000001 00000000 00000000 00000000 00000000 %08X"
                        .formatted(emulator.endpoint().port())));
        assertThat(PortmapClient.getPortRequest(1000).toArray()).isEqualTo(query);
    }

    @Test
    void answersCreateLink() throws IOException {
        start(GatewayPersonality.POE);

        client.send(RawRpcClient.hex("""
                80000040 00000001 00000000 00000002 000607AF 00000001 0000000A 00000000 00000000
                00000000 00000000 00000000 00000000 00000000 00000007 67706962 302C3500"""));

        assertThat(client.receive()).containsExactly(LAST | 40, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1024);
    }

    @Test
    void givesTheReasonThatEachReadEnded() throws IOException {
        start(GatewayPersonality.STANDARD);
        int meter = client.link("gpib0,22");

        assertThat(client.call(11, meter, 1000, 0, END, "ECHO AB,CD")).containsExactly(0, 10);
        assertThat(client.call(12, meter, 1, 1000, 0, 0, 0)).containsExactly(0, 1, 1, 0x41000000);
        assertThat(client.call(12, meter, 99, 1000, 0, 0x80, 0x2C)).containsExactly(0, 2, 2, 0x422C0000);
        assertThat(client.call(12, meter, 99, 1000, 0, 0, 0)).containsExactly(0, 4, 2, 0x43440000);
        client.call(11, meter, 1000, 0, END, "NOEOI?");
        assertThat(client.call(12, meter, 99, 10, 0, 0, 0)).containsExactly(15, 0, 6, 0x2B312E35, 0x0D0A0000);
    }

    @Test
    void showsListenersOnNdacOnceAtnIsReleased() throws IOException {
        start(GatewayPersonality.STANDARD);
        int bus = client.link("gpib0");
        var seen = new ArrayList<Integer>();

        for (String commands : List.of("?#", "?6")) {
            client.call(22, bus, 0, 1000, 0, 0x020000, 1, 1, commands);
            seen.add(client.call(22, bus, 0, 1000, 0, 0x020001, 1, 2, "\0\3")[2] >> 16);
            client.call(22, bus, 0, 1000, 0, 0x020002, 1, 2, "\0\0");
            seen.add(client.call(22, bus, 0, 1000, 0, 0x020001, 0, 2, "\3\0")[2] >> 24);
        }

        assertThat(seen).as("address 3 and then 22, with ATN and without").containsExactly(1, 0, 1, 1);
    }

    @Test
    void theE2050StaysInPollModeAfterATimeout() throws IOException {
        start(GatewayPersonality.E2050);

        assertThat(client.call(13, client.link("hpib,3"), 0, 0, 10)).containsExactly(15, 0);

        assertThat(client.call(12, client.link("hpib,22"), 4, 1000, 0, 0, 0)).containsExactly(0, 1, 4, 0);
    }

    @Test
    void thePoeAdapterLacksMostProcedures() throws IOException {
        start(GatewayPersonality.POE);

        client.send(RawRpcClient.CORE, 14, client.link("inst22"), 0, 0, 1000);

        assertThat(client.receive()).containsExactly(LAST | 24, 7, 1, 0, 0, 0, 3);
    }

    @Test
    void sendsAStaleReplyAndPaddingWhenAsked() throws IOException {
        start(GatewayPersonality.ICS_8065, GatewayQuirk.STALE_REPLIES);

        client.send(RawRpcClient.CORE, 0);

        assertThat(client.receive()[1]).isEqualTo(6);
        assertThat(client.receive()).containsExactly(LAST | 32, 7, 1, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void abortEndsARead() throws IOException {
        start(GatewayPersonality.STANDARD);
        int[] link = client.call(10, 0, 0, 0, "gpib0,22");
        client.send(RawRpcClient.CORE, 12, link[1], 99, 60_000, 0, 0, 0);
        client.useShortTimeout();

        try (var abort = new RawRpcClient(emulator.endpoint().host(), link[2])) {
            int[] results = {};
            while (results.length == 0) {
                abort.send(0x0607B0, 1, link[1]);
                assertThat(abort.results()).containsExactly(0);
                try {
                    results = client.results();
                } catch (SocketTimeoutException tooEarly) {
                    // An abort that comes before the read has begun does nothing.
                }
            }
            assertThat(results).containsExactly(23, 0, 0);
        }
    }

    @Test
    void theE5810aNeverAnswersAnAbort() throws IOException {
        start(GatewayPersonality.E5810A);
        int[] link = client.call(10, 0, 0, 0, "gpib0,22");

        try (var abort = new RawRpcClient(emulator.endpoint().host(), link[2])) {
            abort.useShortTimeout();
            abort.send(0x0607B0, 1, link[1]);
            assertThatThrownBy(abort::receive).isInstanceOf(SocketTimeoutException.class);
        }
    }

    static Stream<Arguments> breaches() {
        return Stream.of(
                Arguments.of("above maxRecvSize", "gpib0,22", 11, List.of(1000, 0, END, "x".repeat(65_537))),
                Arguments.of("0x80 on a write", "gpib0,22", 11, List.of(1000, 0, 0x88, "x")),
                Arguments.of("io_timeout 0", "gpib0,22", 12, List.of(99, 0, 0, 0, 0)),
                Arguments.of("wrong docmd size", "gpib0", 22, List.of(0, 1000, 0, 0x020001, 1, 4, "\0\0\0\1")),
                Arguments.of("wrong docmd size", "gpib0", 22, List.of(0, 1000, 0, 0x02000A, 1, 2, "\0\1")),
                Arguments.of("128 command bytes", "gpib0", 22, List.of(0, 1000, 0, 0x020000, 1, 1, "?".repeat(129))),
                Arguments.of("on a device link", "gpib0,22", 22, List.of(0, 1000, 0, 0x020001, 1, 2, "\0\1")),
                Arguments.of("empty SRQ handle", "gpib0,22", 20, List.of(0, "")),
                Arguments.of("Too few arguments", "gpib0,22", 13, List.of(0)),
                Arguments.of("after the arguments", "gpib0,22", 13, List.of(0, 0, 1000, 0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("breaches")
    void noticesABreach(String violation, String name, int procedure, List<Object> rest) throws IOException {
        start(GatewayPersonality.STANDARD);
        int link = client.link(name);

        client.call(procedure, Stream.concat(Stream.of(link), rest.stream()).toArray());
        client.destroy(link);

        assertThat(emulator.violations()).singleElement().asString().contains(violation);
    }

    @Test
    void noticesLinksThatAreUnknownOrLeftOpen() throws IOException {
        start(GatewayPersonality.STANDARD);
        assertThat(client.call(23, client.link("gpib0,5") + 1)).containsExactly(4);

        client.close();
        Waiting.until(() -> emulator.openLinks() == 0);

        assertThat(emulator.violations()).containsExactly("A link that does not exist", "A link left open: gpib0,5");
    }

    private void start(GatewayPersonality personality, GatewayQuirk... quirks) throws IOException {
        emulator = Vxi11Emulator.start(ContractBench.create(), personality, quirks);
        client = new RawRpcClient(emulator);
    }
}
