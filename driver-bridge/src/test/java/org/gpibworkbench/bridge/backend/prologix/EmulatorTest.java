package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_51;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_53;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.GPIB_ETHERNET;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.POE;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The emulator's own bytes and its strictness, seen through a bare socket. */
class EmulatorTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final String IDENTIFY = "5A 00 12 34 FF FF FF FF FF FF 00 00";

    private final Scripted scripted = new Scripted();
    private PrologixEmulator emulator;
    private Socket socket;

    @AfterEach
    void close() throws IOException {
        socket.close();
        emulator.close();
    }

    /** A semicolon stands for the end of a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GPIB_USB      | ++ver                                 | Prologix GPIB-USB Controller version 6.107
            GPIB_ETHERNET | ++ver                                 | Prologix GPIB-ETHERNET Controller version 01.06.06.00
            AR488_0_53    | ++VER                                 | AR488 GPIB controller, ver. 0.53.04, 13/04/2025
            GPIB_USB      | ++VER;++eor;++eos 4;++lon             | Unrecognized command;Unrecognized command;Unrecognized command;Unrecognized command
            AR488_0_53    | ++eor;++eos 4;++addr 0;++fndl         | 0;Invalid parameter;Invalid parameter;Missing parameter
            AR488_0_51    | ++eos 4;++fndl all                    | Unrecognized command;Unrecognized command
            AR488_0_53    | ++mode;++addr;++auto;++read_tmo_ms    | 1;1;0;1200
            AR488_0_53    | ++addr 9 0;++addr                     | 9,96
            AR488_0_53    | ++fndl all;++fndl 1-4;++srq           | 5,7,9:96,9:99,22;;0
            AR488_0_53    | ++flags 6;++read_tmo_ms 9;X;++read eoi| Send^OK;Read^OK
            AR488_0_53    | ++verbose;++verbose                   | Verbose: ON;;> ++verbose;Verbose: OFF
            AR488_0_53    | ++eot_char 239;++eot_char             | -17
            AR488_0_53_46 | ++eot_char 239;++eot_char             | 239
            AR488_0_49    | ++spoll 22;++addr 22;++spoll;++mode   | 0;1
            GPIB_USB      | ++savecfg;++spoll 3;++spoll 9 96      | 1;0
            """)
    void answersAsDocumented(PrologixPersonality personality, String sent, String expected) throws IOException {
        connect(Unit.of(personality));

        send(sent.replace(';', '\n') + "\n");

        expect(expected.replace(";", "\r\n") + "\r\n");
        assertThat(emulator.violations()).isEmpty();
    }

    @Test
    void unescapesDataEvenWhenASegmentEndsInEsc() throws IOException {
        connect(Unit.of(GPIB_ETHERNET).saving("addr", 5).saving("eos", 3).saving("eoi", 1));

        send("++srq\n\0\u001B");
        expect("0\r\n");
        send("\r\u001B\n\u001B\u001B\u001B+A\n++srq\n");
        expect("0\r\n");

        assertThat(scripted.heard).containsExactly(new DataChunk(Bytes.of(0x00, 0x0D, 0x0A, 0x1B, 0x2B, 0x41), true));
    }

    @Test
    void marksEoiAndLeavesTheRestOfAPartReadInTheInstrument() throws IOException {
        connect(Unit.of(GPIB_ETHERNET)
                .saving("addr", 22)
                .saving("eot_enable", 1)
                .saving("eot_char", '!'));

        send("*IDN?\n++read 44\n++spoll\n++read eoi\n");

        expect("Testwell,16\r\nDM-1,0001,1.0\n!");
    }

    @Test
    void aCurrentAr488SpellsTheMarkerOut() throws IOException {
        connect(Unit.of(PrologixPersonality.AR488_0_53_46).saving("addr", 22));

        send("++eot_enable 1\n++eot_char 239\n*IDN?\n++read eoi\n");

        expect("Testwell,DM-1,0001,1.0\n239");
    }

    @Test
    void dataAfterAListenerTestGoesToTheAddressThatWasTested() throws IOException {
        connect(Unit.of(AR488_0_53).saving("addr", 22));

        send("++fndl 5\n*RST\n++fndl 5\n++unl\n*CLS\n++mode\n");

        expect("5\r\n5\r\n1\r\n");
        assertThat(scripted.heard).containsExactly(new DataChunk(Bytes.latin1("*RST\r\n"), false));
    }

    @Test
    void thePoeAdapterHoldsWhatFollowsTheLastLf() throws IOException {
        connect(Unit.of(POE).saving("addr", 5));
        scripted.says(0, "one\ntwo", true);

        send("++read eoi\n");
        expect("one\n");
        assertThat(socket.getInputStream().available()).isZero();
        send("++srq\n");

        expect("two0\r\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inputAbortsAReadOrWaitsBehindIt(boolean aborts) throws IOException {
        Unit unit = Unit.of(GPIB_ETHERNET).saving("addr", 5).saving("read_tmo_ms", 3000);
        connect(aborts ? unit.with(PrologixQuirk.INPUT_ABORTS_READ) : unit);
        scripted.says(200, "late", true);

        send("++read eoi\n++srq\n");

        expect(aborts ? "0\r\n" : "late0\r\n");
    }

    @Test
    void aSecondClientDisplacesTheFirst() throws IOException {
        connect(Unit.of(GPIB_ETHERNET));

        try (Socket unused = dial()) {
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GPIB_USB      | ++addr 5           | EEPROM was written
            GPIB_USB      | ++savecfg 1        | EEPROM was written
            AR488_0_51    | ++savecfg 0        | ++savecfg was sent to an AR488
            GPIB_USB      | VOLT +1            | unescaped +
            AR488_0_53    | VOLT +1            | unescaped +
            GPIB_ETHERNET | ++read_tmo_ms 3001 | above 3000
            GPIB_ETHERNET | ++addr 9 3         | outside 96 to 126
            AR488_0_53    | ++read 10          | ++read 10
            """)
    void detectsAViolation(PrologixPersonality personality, String line, String violation) throws IOException {
        connect(Unit.of(personality));

        sendAndAwait(line);

        assertThat(emulator.violations()).singleElement().asString().contains(violation);
    }

    @Test
    void detectsALongLineWhichAnAr488CutsIntoMessages() throws IOException {
        connect(Unit.of(AR488_0_53).saving("addr", 5).saving("eoi", 1));

        sendAndAwait("x".repeat(129));

        assertThat(emulator.violations()).singleElement().asString().contains("over 128");
        assertThat(scripted.heard)
                .containsExactly(
                        new DataChunk(Bytes.latin1("x".repeat(128) + "\r\n"), true),
                        new DataChunk(Bytes.latin1("x\r\n"), true));
    }

    @Test
    void detectsAnOverflowOfTheAr488sSerialBuffer() throws IOException {
        connect(Unit.of(AR488_0_51));

        send("++spoll 22\n" + "\n".repeat(65));
        expect("0\r\n");

        assertThat(emulator.violations()).singleElement().asString().contains("64 bytes");
    }

    @Test
    void aPrologixSavesAgainAfterAPowerCut() throws IOException {
        connect(Unit.of(GPIB_ETHERNET));
        sendAndAwait("++savecfg 0\n++addr 7");

        emulator.dropConnections();
        socket.close();
        socket = dial();
        send("++savecfg\n++addr\n");

        expect("1\r\n1\r\n");
    }

    @Test
    void answersTheDocumentedNetFinderRequests() throws IOException {
        connect(Unit.of(GPIB_ETHERNET));

        assertThat(askNetFinder("5A 02 12 35 00 21 69 01 02 03 00 00 00 00 00 01 C0 00 02 28 FF FF FF 00 C0 00 02 01"
                        + " 00".repeat(32)))
                .isEqualTo("5A 03 12 35 00 21 69 01 02 03 00 00 00 00 00 00");
        assertThat(askNetFinder(IDENTIFY))
                .isEqualTo("5A 01 12 34 00 21 69 01 02 03 00 00 00 02 03 04 05 01 00 01 C0 00 02 28 FF FF FF 00"
                        + " C0 00 02 01 01 06 06 00 01 03 00 00 01 03 00 00" + " 00".repeat(32));
        assertThat(emulator.violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"04,request 4", "08,request 8", "0C,request 12", "0D,request 13", "02,malformed"})
    void detectsAHarmfulNetFinderRequest(String id, String violation) throws IOException {
        connect(Unit.of(GPIB_ETHERNET));

        askNetFinder("5A " + id + " 12 35 00 21 69 01 02 03 00 00", IDENTIFY);

        assertThat(emulator.violations()).singleElement().asString().contains(violation);
    }

    private void connect(Unit unit) throws IOException {
        SimulatedBus bus = ContractBench.create();
        bus.attach(Address.of(5), scripted);
        emulator = PrologixEmulator.onTcp(bus, unit);
        socket = dial();
    }

    private Socket dial() throws IOException {
        var dialled =
                new Socket(InetAddress.getLoopbackAddress(), emulator.endpoint().port());
        dialled.setSoTimeout(20_000);
        return dialled;
    }

    private void send(String text) throws IOException {
        socket.getOutputStream().write(Bytes.latin1(text).toArray());
    }

    private void expect(String text) throws IOException {
        assertThat(Bytes.wrap(socket.getInputStream().readNBytes(text.length())))
                .isEqualTo(Bytes.latin1(text));
    }

    /** No complaint has a 0 in it, so the answer to ++srq shows that the line has been dealt with. */
    private void sendAndAwait(String line) throws IOException {
        send(line + "\n++srq\n");
        for (int value = 0; value != '0'; ) {
            value = socket.getInputStream().read();
            assertThat(value).isNotNegative();
        }
    }

    private String askNetFinder(String... requests) throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (var udp = new DatagramSocket(0, loopback)) {
            udp.setSoTimeout(20_000);
            for (String request : requests) {
                byte[] bytes = HEX.parseHex(request);
                udp.send(new DatagramPacket(bytes, bytes.length, loopback, emulator.discoveryPort()));
            }
            var answer = new DatagramPacket(new byte[200], 200);
            udp.receive(answer);
            return HEX.formatHex(answer.getData(), 0, answer.getLength());
        }
    }
}
