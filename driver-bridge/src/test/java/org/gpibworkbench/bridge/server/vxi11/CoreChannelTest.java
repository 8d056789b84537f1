package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.until;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CoreChannelTest extends GatewayFixture {
    private static final int TERM_CHAR = 0x80;

    private RawRpcClient client;
    private int meter;

    @BeforeEach
    void link() throws Exception {
        share();
        client = connect();
        meter = client.link("gpib0,22");
    }

    @Test
    void namesLeadToTheirInstruments() throws IOException {
        assertThat(query(client, client.link("GPIB0,9,3"), "*IDN?")).contains("SW-3");
        assertThat(query(client, client.link("gpib0,9,96"), "*IDN?")).contains("SW-0");
        client.link("inst0");
        assertThat(gateway.uses()).last().extracting(Vxi11Gateway.Use::device).isEqualTo("gpib0,7");

        Map.of("", 1, "gpib0,x", 1, "gpib0,1,2,3", 1, "gpib1,5", 3, "inst1", 3, "gpib0,31", 21, "gpib0,9,31", 21)
                .forEach((name, error) -> assertThat(attemptLink(name)).as(name).containsExactly(error, 0, 0, 0));
    }

    @Test
    void readsSayWhyTheyEnded() throws IOException {
        write(client, meter, "*IDN?");
        assertThat(Reply.of(client.call(12, meter, 0, AMPLE, 0, 0, 0))).isEqualTo(new Reply(0, 1, ""));
        assertThat(Reply.of(client.call(12, meter, 4, AMPLE, 0, 0, 0))).isEqualTo(new Reply(0, 1, "Test"));
        assertThat(Reply.of(client.call(12, meter, -1, AMPLE, 0, TERM_CHAR, (int) ',')))
                .isEqualTo(new Reply(0, 2, "well,"));
        assertThat(Reply.of(client.call(12, meter, 14, 0, 0, TERM_CHAR, (int) '\n')))
                .isEqualTo(new Reply(0, 7, "DM-1,0001,1.0\n"));

        write(client, meter, "NOEOI?");
        assertThat(Reply.of(client.call(12, meter, 99, 200, 0, 0, 0))).isEqualTo(new Reply(15, 0, "+1.5\r\n"));
        write(client, meter, "SLOW? 1300");
        assertThat(read(client, meter)).isEqualTo(new Reply(0, 4, "DONE\n"));
    }

    @Test
    void longMessagesGoInParts() throws IOException {
        String part = "x".repeat(65_536);
        assertThat(client.call(11, meter, AMPLE, 0, 0, "ECHO ")).containsExactly(0, 5);
        assertThat(client.call(11, meter, AMPLE, 0, END, part + "y")).containsExactly(5, 0);
        assertThat(client.call(11, meter, AMPLE, 0, 0, "")).containsExactly(0, 0);
        assertThat(client.call(11, meter, AMPLE, 0, TERM_CHAR, part)).containsExactly(0, part.length());
        write(client, meter, "z");

        assertThat(Reply.of(client.call(12, meter, 1 << 27, AMPLE, 0, 0, 0))).isEqualTo(new Reply(0, 0, part));
        assertThat(read(client, meter)).isEqualTo(new Reply(0, 4, "z"));
    }

    @Test
    void failuresHaveEveryField() throws IOException {
        int absent = client.link("gpib0,3");
        assertThat(client.call(11, absent, AMPLE, 0, END, "*IDN?")).containsExactly(17, 0);
        assertThat(client.call(13, absent, 0, 0, 100)).containsExactly(15, 0);
        client.destroy(absent);
        assertThat(client.call(12, absent, 9, AMPLE, 0, 0, 0)).containsExactly(4, 0, 0);
        assertThat(client.call(23, absent)).containsExactly(4);
    }

    @Test
    void badCallsAreAnsweredAndTheConnectionGoesOn() throws IOException {
        client.send(RawRpcClient.CORE, 21);
        assertThat(client.receive()).endsWith(3);
        client.send(123, 1);
        assertThat(client.receive()).endsWith(1);
        client.send(RawRpcClient.CORE, 11, meter, AMPLE, 0, END, 999);
        assertThat(client.receive()).endsWith(4);
        client.send(RawRpcClient.hex(
                "00000008 00000007 00000000 80000020 00000002 000607AF 00000002" + " 00000000".repeat(5)));
        assertThat(client.receive()).endsWith(2, 1, 1);
        assertThat(client.call(0)).isEmpty();
        assertThat(query(client, meter, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void destroyingTheLastLinkReturnsTheInstrumentToLocal() throws IOException {
        RawRpcClient other = connect();
        int second = other.link("gpib0,22");
        int module = client.link("gpib0,9,0");
        assertThat(client.call(16, meter, 0, 0, AMPLE)).containsExactly(0);
        assertThat(cable.isRemote(METER)).isTrue();
        assertThat(client.call(17, meter, 0, 0, AMPLE)).containsExactly(0);
        assertThat(cable.isRemote(METER)).isFalse();
        write(other, second, "*IDN?");
        write(client, module, "*IDN?");

        // Panels come back in order, so the meter's chance has passed once the module has its own.
        client.destroy(meter);
        client.destroy(module);
        until(() -> !cable.isRemote(Address.of(9, 0)));
        assertThat(cable.isRemote(METER)).isTrue();
        other.close();
        until(() -> !cable.isRemote(METER));

        write(client, client.link("gpib0,22"), "*IDN?");
        gateway.close();
        assertThat(cable.isRemote(METER)).isFalse();
        assertThat(client.isCutOff()).isTrue();
    }

    /** This is all that the window's shutdown hook does on Ctrl-C. */
    @Test
    void closingTheWorkbenchEndsSharingAndReturnsInstrumentsToLocal() throws IOException {
        write(client, meter, "*CLS");
        assertThat(cable.isRemote(METER)).isTrue();

        workbench.close();

        assertThat(cable.isRemote(METER)).isFalse();
        assertThat(client.isCutOff()).isTrue();
    }

    @Test
    void disconnectingTheInterfaceReturnsInstrumentsToLocal() throws IOException {
        write(client, meter, "*CLS");

        workbench.disconnect(GPIB0);

        assertThat(cable.isRemote(METER)).isFalse();
    }

    @Test
    void callsAreTracedUnderTheClientsAddress() throws IOException {
        List<String> calls = new CopyOnWriteArrayList<>();
        keep(workbench
                .tracer()
                .listen(traced -> calls.add(traced.caller().program() + " "
                        + traced.call().function().symbol())));
        String own = LoopbackLab.ownAddress();
        RawRpcClient visitor = connectFrom(own);
        query(visitor, visitor.link("gpib0,9,0"), "*IDN?");
        visitor.close();

        until(() -> calls.contains("VXI-11 gateway ibloc"));
        assertThat(calls).contains("VXI-11 " + own + " ibwrt", "VXI-11 " + own + " ibrd");
    }

    @Test
    void sharingSendsNoData() throws Exception {
        var received = new AtomicInteger();
        cable.attach(Address.of(2), (data, eoi) -> received.addAndGet(data.length()));
        share();
        RawRpcClient visitor = connect();
        int first = visitor.link("inst0");
        assertThat(visitor.call(20, first, 1, "srq")).containsExactly(0);
        write(visitor, first, "A");
        gateway.close();
        assertThat(received).hasValue(1);
    }

    @Test
    void theInterfaceDrivesTheBus() throws IOException {
        int bus = client.link("gpib0");
        assertThat(docmd(meter, 0x020001, 1, 2, "\0\1")).isEqualTo("error 8");
        assertThat(docmd(bus, 0x020099, 1, 2, "\0\1")).isEqualTo("error 8");
        assertThat(docmd(bus, 0x020001, 1, 4, "\0\0\0\1")).isEqualTo("error 5");
        assertThat(docmd(bus, 0x020000, 1, 1, "?".repeat(129))).isEqualTo("error 5");
        assertThat(docmd(bus, 0x02000A, 1, 4, "\0\0\0\37")).isEqualTo("error 5");
        assertThat(client.call(13, bus, 0, 0, AMPLE)).containsExactly(8, 0);

        assertThat(docmd(bus, 0x02000A, 0, 4, "\25\0\0\0")).isEqualTo("\25\0\0\0");
        assertThat(docmd(bus, 0x020001, 0, 2, "\10\0")).isEqualTo("\25\0");
        // Unlisten, talk 21, listen 22; and then the other way round.
        assertThat(docmd(bus, 0x020000, 1, 1, "?U6")).isEqualTo("?U6");
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\6")).isEqualTo("\0\1");
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\7")).isEqualTo("\0\0");
        write(client, bus, "*IDN?");
        docmd(bus, 0x020000, 1, 1, "?5V");
        assertThat(read(client, bus)).isEqualTo(new Reply(0, 4, IDENTITY));

        docmd(bus, 0x020000, 1, 1, "?U6");
        assertThat(client.call(14, bus, 0, 0, AMPLE)).containsExactly(0);
        assertThat(client.call(13, meter, 0, 0, AMPLE)).containsExactly(0, 0x10);
        assertThat(client.call(15, bus, 0, 0, AMPLE)).containsExactly(0);
        assertThat(client.call(13, meter, 0, 0, AMPLE)).containsExactly(0, 0);

        docmd(bus, 0x020004, 1, 4, "\0\0\0\26");
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\5")).isEqualTo("\0\0");
        assertThat(docmd(bus, 0x020010, 1, 1, "")).isEmpty();
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\5")).isEqualTo("\0\1");
    }

    @Test
    void srqShowsInTheBusStatusUntilAClientPolls() throws IOException {
        int bus = client.link("gpib0");
        write(client, meter, "SRQ");
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\2")).isEqualTo("\0\1");
        assertThat(client.call(13, meter, 0, 0, AMPLE)).containsExactly(0, 0x40);
        assertThat(docmd(bus, 0x020001, 1, 2, "\0\2")).isEqualTo("\0\0");
    }

    @Test
    void serviceRequestsGoToTheClientsOwnAddress() throws IOException {
        String own = LoopbackLab.ownAddress();
        var listener = keep(new ServerSocket(0, 1, InetAddress.getByName(own)));
        RawRpcClient caller = connectFrom(own);
        int link = caller.link("gpib0,22");
        int named = Ipv4Address.of((Inet4Address) InetAddress.getByName(host)).bits();
        assertThat(caller.call(26)).containsExactly(6);
        assertThat(caller.call(25, named, listener.getLocalPort(), 0x0607B1, 1, 1))
                .containsExactly(8);
        assertThat(caller.call(25, named, listener.getLocalPort(), 0x0607B1, 1, 0))
                .containsExactly(0);
        assertThat(caller.call(25, named, listener.getLocalPort(), 0x0607B1, 1, 0))
                .containsExactly(29);
        RawRpcClient interrupts = keep(new RawRpcClient(listener.accept()));
        assertThat(caller.call(20, link, 1, "h".repeat(41))).containsExactly(5);

        write(caller, link, "SRQ");
        assertThat(caller.call(20, link, 1, "early")).containsExactly(0);
        assertThat(handleFrom(interrupts)).isEqualTo("early");
        assertThat(caller.call(13, link, 0, 0, AMPLE)).containsExactly(0, 0x40);
        assertThat(caller.call(13, link, 0, 0, AMPLE)).containsExactly(0, 0);

        // No poll comes between these two.
        assertThat(caller.call(20, link, 1, "h".repeat(40))).containsExactly(0);
        for (int i = 0; i < 2; i++) {
            write(caller, link, "SRQ");
            assertThat(handleFrom(interrupts)).isEqualTo("h".repeat(40));
        }

        assertThat(caller.call(13, link, 0, 0, AMPLE)).containsExactly(0, 0x40);
        assertThat(caller.call(20, link, 0, "")).containsExactly(0);
        assertThat(caller.call(20, caller.link("gpib0"), 1, "bus")).containsExactly(0);
        write(caller, link, "SRQ");
        assertThat(handleFrom(interrupts)).isEqualTo("bus");
        assertThat(caller.call(26)).containsExactly(0);
    }

    @Test
    void aLinkOutlivesTheInterfacesReconnection() throws Exception {
        share(new InterfaceName(1), "", Duration.ofSeconds(30));
        RawRpcClient visitor = connect();
        int link = visitor.link("gpib0,22");
        String identity = query(visitor, link, "*IDN?\n");
        workbench.disconnect(new InterfaceName(1));
        assertThat(query(visitor, link, "*IDN?\n")).isEqualTo(identity).isNotBlank();
    }

    private static String handleFrom(RawRpcClient interrupts) throws IOException {
        int[] call = interrupts.receive();
        assertThat(Arrays.copyOfRange(call, 2, 7)).containsExactly(0, 2, 0x0607B1, 1, 30);
        return opaque(call, 11);
    }

    private String docmd(int link, int command, int networkOrder, int width, String data) throws IOException {
        int[] results = client.call(22, link, 0, AMPLE, 0, command, networkOrder, width, data);
        return results[0] == 0 ? opaque(results, 1) : "error " + results[0];
    }

    private int[] attemptLink(String name) {
        try {
            return client.call(10, 0, 0, 0, name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
