package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetFinderTest extends PrologixFixture {
    private static final Ipv4Address LOOPBACK = new Ipv4Address(0x7F000001);
    private static final DiscoveryScope HERE = new DiscoveryScope.One(LOOPBACK);
    private static final MacAddress UNIT = new MacAddress(0x002169010203L);
    private static final IpSettings STATIC = new IpSettings(
            Optional.of(false),
            new Ipv4Address(0xC0000228),
            Optional.of(new Ipv4Address(0xFFFFFF00)),
            Optional.of(new Ipv4Address(0xC0000201)));

    @Test
    void makesTheDocumentedRequests() {
        HexFormat hex = HexFormat.ofDelimiter(" ").withUpperCase();

        assertThat(hex.formatHex(NetFinderPackets.identify(0x1234).toArray()))
                .isEqualTo("5A 00 12 34 FF FF FF FF FF FF 00 00");
        assertThat(hex.formatHex(NetFinderPackets.assign(0x1235, UNIT, STATIC).toArray()))
                .isEqualTo("5A 02 12 35 00 21 69 01 02 03 00 00 00 00 00 01 C0 00 02 28 FF FF FF 00 C0 00 02 01"
                        + " 00".repeat(32));
    }

    @Test
    void describesAUnitWithoutDisturbingItsClient() throws Exception {
        connect(Unit.of(PrologixPersonality.GPIB_ETHERNET));
        var found = new ArrayList<NetworkDevice>();

        new NetFinder(emulator.discoveryPort()).find(HERE, found::add, new Cancellation());

        NetworkDevice device = found.get(0);
        assertThat(device.type()).isEqualTo(PrologixProvider.PROLOGIX);
        assertThat(device.mac()).contains(UNIT);
        assertThat(device.firmware()).isEqualTo("1.6.6.0");
        assertThat(device.details())
                .containsExactly(
                        entry("Uptime", "2 d 03:04:05"),
                        entry("Running", "Application"),
                        entry("Alert", "None"),
                        entry("Application version", "1.6.6.0"),
                        entry("Boot loader version", "1.3.0.0"),
                        entry("Hardware version", "1.3.0.0"));
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void assignsAStaticAddressAndGoesBackToDhcp(boolean asIfByBroadcast) throws Exception {
        assumeTrue(!asIfByBroadcast || !OS.MAC.isCurrentOs(), "macOS has no second loopback address.");
        Unit unit = Unit.of(PrologixPersonality.GPIB_ETHERNET);
        start(asIfByBroadcast ? unit.with(PrologixQuirk.ANSWERS_AS_IF_BY_BROADCAST) : unit);
        var finder = new NetFinder(emulator.discoveryPort());
        var dhcp = new IpSettings(Optional.of(true), STATIC.address(), STATIC.mask(), STATIC.gateway());

        finder.assign(HERE, UNIT, STATIC, new Cancellation());
        assertThat(first(finder).ip()).isEqualTo(STATIC);

        finder.assign(HERE, UNIT, dhcp, new Cancellation());
        assertThat(first(finder).ip().dhcp()).contains(true);
        assertThat(first(finder).ip().address()).isEqualTo(LOOPBACK);
    }

    @ParameterizedTest
    @CsvSource({"1,checksum", "2,memory type", "3,size", "4,address type", "200,unknown result 200"})
    void putsARefusalIntoWords(int result, String words) throws Exception {
        try (DatagramSocket unit = unitSocket()) {
            var problem = assignFailing(unit, new Cancellation());

            DatagramPacket request = receive(unit);
            byte[] answer = Arrays.copyOf(request.getData(), 16);
            answer[1] = 3;
            answer[12] = (byte) result;
            answer[15] = 0;
            unit.send(new DatagramPacket(answer, 15, request.getSocketAddress()));
            unit.send(new DatagramPacket(answer, 16, request.getSocketAddress()));

            assertThat(problem.get().toString()).contains("00:21:69:01:02:03 refused", words);
        }
    }

    @Test
    void triesTenTimesWithNewNumbersAndThenReportsSilence() throws Exception {
        try (DatagramSocket unit = unitSocket()) {
            var problem = assignFailing(unit, new Cancellation());
            var sequences = new HashSet<String>();

            for (int i = 0; i < 10; i++) {
                sequences.add(HexFormat.of().formatHex(receive(unit).getData(), 2, 4));
            }

            assertThat(sequences).hasSize(10).doesNotContain("0000");
            assertThat(problem.get().toString()).contains("did not confirm", "Run discovery again");
        }
    }

    @Test
    void admitsThatACancelledAssignmentMayHaveArrived() throws Exception {
        try (DatagramSocket unit = unitSocket()) {
            var cancellation = new Cancellation();
            var problem = assignFailing(unit, cancellation);

            receive(unit);
            cancellation.cancel();

            assertThat(problem.get().toString()).contains("cancelled", "may have accepted them");
        }
    }

    private static NetworkDevice first(NetFinder finder) throws IOException {
        var found = new ArrayList<NetworkDevice>();
        var enough = new Cancellation();
        finder.find(
                HERE,
                device -> {
                    found.add(device);
                    enough.cancel();
                },
                enough);
        return found.get(0);
    }

    private static CompletableFuture<Problem> assignFailing(DatagramSocket unit, Cancellation cancellation) {
        var finder = new NetFinder(unit.getLocalPort());
        return CompletableFuture.supplyAsync(() -> problemOf(() -> finder.assign(HERE, UNIT, STATIC, cancellation)));
    }

    private static DatagramSocket unitSocket() throws IOException {
        var socket = new DatagramSocket(0, LOOPBACK.toInetAddress());
        socket.setSoTimeout(20_000);
        return socket;
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        var packet = new DatagramPacket(new byte[100], 100);
        socket.receive(packet);
        return packet;
    }
}
