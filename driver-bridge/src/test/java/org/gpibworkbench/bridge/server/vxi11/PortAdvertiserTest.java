package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.until;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProgram;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PortAdvertiserTest extends GatewayFixture {
    private static final InterfaceName GPIB1 = new InterfaceName(1);

    /** The port that the fake system portmapper lists, or 0. */
    private final AtomicInteger listed = new AtomicInteger();

    @BeforeEach
    void requirePort111() throws IOException {
        try {
            new ServerSocket(111, 1, InetAddress.getByName(host)).close();
        } catch (BindException e) {
            abort(host + ":111 cannot be bound: " + e.getMessage());
        }
    }

    @Test
    void theFirstGatewayIsThePortmapperAndTheSecondGoesByItsPort() throws Exception {
        Vxi11Gateway first = share();
        Vxi11Gateway second = share(GPIB1, "", Duration.ofSeconds(30));

        assertThat(first.warnings()).isEmpty();
        assertThat(first.names())
                .extracting(name -> name.visa().replace(host, "H"))
                .containsExactly(
                        "TCPIP::H::inst0::INSTR",
                        "TCPIP::H::gpib0,7::INSTR",
                        "TCPIP::H::gpib0,9,0::INSTR",
                        "TCPIP::H::gpib0,9,3::INSTR",
                        "TCPIP::H::gpib0,22::INSTR");
        assertThat(second.pattern()).isEqualTo("TCPIP::" + host + "," + second.port() + "::gpib0,N::INSTR");
        assertThat(second.warnings().toString()).contains("already lists", "port " + first.port());
        RawRpcClient client = connect();
        assertThat(query(client, client.link("gpib0,22"), "*IDN?\n"))
                .isNotBlank()
                .isNotEqualTo(IDENTITY);

        second.close();
        assertThat(discover()).isEqualTo(first.port());
        first.close();
        assertThat(share().warnings()).isEmpty();
    }

    @Test
    void registersWithARunningPortmapperForAsLongAsItShares() throws Exception {
        startPortmapper(true);
        share(GPIB0, "", Duration.ofMillis(200));
        assertThat(listed).hasValue(gateway.port());
        assertThat(gateway.pattern()).isEqualTo("TCPIP::" + host + "::gpib0,N::INSTR");

        listed.set(0);
        until(() -> listed.get() == gateway.port());
        gateway.close();
        assertThat(listed).hasValue(0);
    }

    @Test
    void leavesALivingServersEntryAloneAndRevivesADeadOne() throws Exception {
        startPortmapper(true);
        try (var rival = new ServerSocket(0, 1, InetAddress.getByName(host))) {
            listed.set(rival.getLocalPort());
            assertThat(share().pattern()).contains("," + gateway.port() + "::");
            gateway.close();
            assertThat(listed).hasValue(rival.getLocalPort());
        }
        assertThat(share().port()).isEqualTo(listed.get());
        assertThat(gateway.warnings()).isEmpty();

        gateway.close();
        assertThat(listed).hasValue(0);
    }

    @Test
    void replacesTheEntryOfAKilledServerWhenItHasAPortOfItsOwn() throws Exception {
        startPortmapper(true);
        try (var killed = new ServerSocket(0, 1, InetAddress.getByName(host))) {
            listed.set(killed.getLocalPort());
        }
        var options = ShareOptions.parse(GPIB0, host, "9010", "", "", workbench.configuration());

        gateway = keep(Vxi11Gateway.start(workbench, GPIB0, options, events::add, new Cancellation()));

        assertThat(listed).hasValue(9010);
        assertThat(gateway.warnings()).isEmpty();
    }

    @Test
    void leavesTheEntryOfAServerOnAnotherAddressAlone() throws Exception {
        startPortmapper(true);
        var rival = keep(new ServerSocket(0, 1, InetAddress.getByName(LoopbackLab.ownAddress())));
        listed.set(rival.getLocalPort());

        share().close();

        assertThat(listed).hasValue(rival.getLocalPort());
    }

    @Test
    void givesThePortWhenItIsRefused() throws Exception {
        RpcServer portmapper = startPortmapper(false);
        assertThat(share().warnings().toString()).contains("would not register", "PyVISA-py");
        portmapper.close();

        keep(new DatagramSocket(111, InetAddress.getByName(host)));
        assertThat(share().warnings().toString()).contains("Port 111 could not be opened");
        assertThat(gateway.names()).allMatch(name -> name.visa().contains("," + gateway.port() + "::"));
    }

    private int discover() throws IOException {
        byte[] question = RawRpcClient.hex("000003E8 00000000 00000002 000186A0 00000002 00000003"
                + " 00000000".repeat(4) + " 000607AF 00000001 00000006 00000000");
        try (var socket = new DatagramSocket(0, InetAddress.getByName(host))) {
            socket.setSoTimeout(AMPLE);
            socket.connect(InetAddress.getByName(host), 111);
            socket.send(new DatagramPacket(question, 5));
            socket.send(new DatagramPacket(question, question.length));
            var answer = new DatagramPacket(new byte[99], 99);
            socket.receive(answer);
            assertThat(answer.getLength()).isEqualTo(28);
            return ByteBuffer.wrap(answer.getData()).getInt(24);
        }
    }

    private RpcServer startPortmapper(boolean willing) throws Exception {
        var program = new RpcProgram(100_000, 2, (procedure, in, out) -> {
            boolean core = in.word() == RawRpcClient.CORE && in.word() == 1 && in.word() == 6;
            out.words(
                    switch (core ? procedure : 0) {
                        case 1 -> willing && listed.compareAndSet(0, in.word()) ? 1 : 0;
                        case 2 -> Math.min(listed.getAndSet(0), 1);
                        case 3 -> listed.get();
                        default -> 0;
                    });
            return true;
        });
        var options = ShareOptions.parse(GPIB0, host, "", "", "", workbench.configuration());
        var rules = new RpcServer.Rules(options, Duration.ofSeconds(30), events::add);
        RpcServer server = keep(new RpcServer(111, rules, client -> () -> List.of(program)));
        server.start();
        return server;
    }
}
