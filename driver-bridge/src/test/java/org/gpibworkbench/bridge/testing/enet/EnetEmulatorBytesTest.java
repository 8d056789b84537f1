package org.gpibworkbench.bridge.testing.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The emulator's replies against bytes that were captured from real boxes. */
class EnetEmulatorBytesTest {
    private static final String WRITE_ONE_BYTE = "62 00 00 00 00 00 00 01 00 00 00 00 3F";
    private static final String READ = "16 00 00 00 00 00 27 10";
    private static final String FIRST_STATUS = "00 00 00 0C 01 00 00 00 00 00 00 00 00 00 00 00";
    private static final String TIMED_OUT = "00 00 00 0C C1 00 00 06 00 00 00 00 00 00 00 00";
    private static final String ENOL = "00 00 00 0C 81 00 00 02 00 00 00 00 00 00 00 00";

    private final SimulatedBus bus = DemoBench.create();
    private final EnetEmulator emulator = EnetEmulator.enet100(bus);
    private final RawEnetClient client = new RawEnetClient(emulator);

    @BeforeEach
    void attach() {
        bus.attach(Address.of(4), ContractBench.answering(Bytes.latin1("OK\n"), true));
    }

    @AfterEach
    void close() throws IOException {
        emulator.close();
        client.close();
    }

    @Test
    void identifiesItselfAndItsClient() throws IOException {
        RawEnetClient.Line line = client.dial(0);
        Bytes extra = Hex.parse(line.call("0B")).slice(12, 156);

        assertThat(extra.slice(0, 54).toLatin1()).isEqualTo("GPIB-ENET  REV C.9\nNational Instruments Corp.        \n");
        assertThat(extra.slice(54, 71))
                .isEqualTo(Hex.parse("00802F123456 7F000001 7F000001 %04X 01"
                        .formatted(line.socket().getLocalPort())));
        assertThat(line.call("50 05 00")).startsWith("01 00 FF FF");
    }

    @Test
    void identifiesItselfAsA1000() throws IOException {
        try (var newer = EnetEmulator.enet1000(bus);
                var other = new RawEnetClient(newer)) {
            RawEnetClient.Line line = other.dial(0);
            Bytes reply = Hex.parse(line.call("0B"));

            assertThat(reply.length()).isEqualTo(12 + 90);
            assertThat(reply.slice(8, 27)).isEqualTo(Hex.parse("0809D523").concat(Bytes.latin1("GPIB-ENET/1000\0")));
            assertThat(Hex.of(reply.slice(62, 65))).isEqualTo("04 08 07");
            assertThat(line.call("59 00 00 06")).endsWith("EF CD AB 00");
        }
    }

    @Test
    void framesARead() throws IOException {
        RawEnetClient.Line line = client.device(4).commands().calls(WRITE_ONE_BYTE);

        line.send(READ);
        assertThat(line.fragment()).isEqualTo(FIRST_STATUS);
        var data = new ArrayList<String>();
        for (String next = line.fragment(); !next.equals("00 01 00 00"); next = line.fragment()) {
            data.add(next.substring(12));
        }
        assertThat(String.join(" ", data)).isEqualTo("4F 4B 0A");
        assertThat(line.fragment()).isEqualTo("00 00 00 0C 21 00 00 00 00 00 00 00 00 00 00 03");
    }

    @ParameterizedTest
    @CsvSource({
        ", " + FIRST_STATUS + " 00 01 00 00 " + TIMED_OUT,
        "EMPTY_READ_HAS_NO_END, " + FIRST_STATUS + " " + TIMED_OUT,
        "TIMEOUT_ENDS_WITH_FLAG_4, " + FIRST_STATUS + " 00 04 00 00 " + TIMED_OUT,
        "SIGNALS, " + FIRST_STATUS + " 00 02 00 00 5A 00 01 00 00 " + TIMED_OUT,
        "EMPTY_ADDRESS_IS_ENOL, " + FIRST_STATUS + " 00 01 00 00 " + ENOL,
        "ERROR_IN_FIRST_STATUS, " + ENOL + " 00 01 00 00 " + ENOL,
        "ERROR_IN_ONLY_STATUS, " + ENOL
    })
    void framesAReadFromAnEmptyAddress(EnetQuirk quirk, String reply) throws IOException {
        Optional.ofNullable(quirk).ifPresent(emulator::with);
        RawEnetClient.Line line = client.device(3).commands();

        line.send(READ);

        assertThat(line.socket().getInputStream().readNBytes(Hex.parse(reply).length()))
                .isEqualTo(Hex.parse(reply).toArray());
        assertThat(line.call("4E 01")).startsWith("01 00 00 03");
    }

    @Test
    void findsListenersOnlyAfterIfc() throws IOException {
        RawEnetClient.Line board = client.board();

        assertThat(board.call("0F 04")).startsWith("81 00 00 01");
        assertThat(board.call("1C")).startsWith("01 30");
        assertThat(board.call("0F 04")).endsWith("00 01");
        board.call("2B 00 00 0C 00 1F");
        assertThat(board.call("0001 0002 0003 0004 0006 0008")).endsWith("00 00 00 01 00 02 00 04");
    }

    @Test
    void keepsOptionsForOneBoardHandle() throws IOException {
        RawEnetClient.Line board = client.board();

        assertThat(board.call("06 0B 01")).startsWith("01 00 00 00");
        assertThat(board.call("4E 0B")).startsWith("01 00 00 01");
        assertThat(board.call("06 18 01")).startsWith("81 00 00 04");
        assertThat(client.board().call("4E 0B")).startsWith("01 00 00 00");
        assertThat(client.device(4).commands().call("50 03 0B")).startsWith("81 00 00 04");
    }

    @Test
    void waitsForAServiceRequest() throws IOException {
        RawEnetClient.Instrument meter = client.device(22);
        assertThat(meter.waits().call("22 00 48 00")).startsWith("41 00");

        meter.commands().call("62 00 00 00 00 00 00 0D 00 00 00 00" + Hex.of(Bytes.latin1("*SRE 16;*IDN?")));

        assertThat(Eventually.holds(() -> requestsService(meter))).isTrue();
        assertThat(meter.commands().call("19")).endsWith("50");
    }

    @Test
    void answersDiscoveryFiveTimesAndIgnoresQueriesMeanwhile() throws IOException {
        emulator.speedUpClock(10);
        emulator.reportAddress(new Ipv4Address(0xC0000232));
        byte[] query =
                Hex.parse("45 44 01 00 00 02" + "00".repeat(176) + "4E 49").toArray();
        var answer = new DatagramPacket(new byte[184], 184);
        try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.connect(InetAddress.getLoopbackAddress(), emulator.discoveryPort());
            socket.send(new DatagramPacket(query, query.length));
            socket.send(new DatagramPacket(query, query.length));
            socket.setSoTimeout(20_000);
            for (int i = 0; i < 5; i++) {
                socket.receive(answer);
            }
            socket.setSoTimeout(300);
            assertThatThrownBy(() -> socket.receive(answer)).isInstanceOf(SocketTimeoutException.class);
        }
        assertThat(Hex.of(Bytes.wrap(answer.getData())))
                .startsWith("45 44 08 01 4E 02 C9 30 43 39 00 AB CD EF 00 80 2F 12 34 56")
                .endsWith("02 00 C0 00 02 32 FF FF FF 00 00 00 00 00 C0 00 02 01 00 00 00 00 00 00 00 00 4E 49");
    }

    private static boolean requestsService(RawEnetClient.Instrument instrument) {
        try {
            return instrument.waits().call("22 00 48 00").startsWith("09 00");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
