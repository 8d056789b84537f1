package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.Workbenches;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway to the contract bench, on a loopback address of its own. Its numbers are spelt out from the standard. */
abstract class GatewayFixture {
    static final InterfaceName GPIB0 = new InterfaceName(0);
    static final Address METER = Address.of(22);
    static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";
    static final int AMPLE = 20_000;
    static final int FOR_EVER = -1;
    static final int WAIT = 0x01;
    static final int END = 0x08;

    final SimulatedBus cable = ContractBench.create();
    final String host = LoopbackLab.ownAddress();
    final List<String> events = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @TempDir
    Path folder;

    Workbench workbench;
    Vxi11Gateway gateway;

    @BeforeEach
    final void openWorkbench() throws Exception {
        workbench = keep(Workbenches.simulating(cable, folder));
    }

    @AfterEach
    final void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    final synchronized <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    final Vxi11Gateway share() throws GpibException {
        return share(GPIB0, "", Duration.ofSeconds(30));
    }

    final Vxi11Gateway share(InterfaceName bus, String allowed, Duration stallTimeout) throws GpibException {
        var options = ShareOptions.parse(bus, host, "", allowed, "", workbench.configuration());
        gateway = keep(Vxi11Gateway.start(
                workbench, bus, new RpcServer.Rules(options, stallTimeout, events::add), new Cancellation()));
        return gateway;
    }

    final RawRpcClient connect() throws IOException {
        return keep(new RawRpcClient(host, gateway.port()));
    }

    final RawRpcClient connectFrom(String address) throws IOException {
        return keep(new RawRpcClient(new Socket(host, gateway.port(), InetAddress.getByName(address), 0)));
    }

    static void write(RawRpcClient client, int link, String message) throws IOException {
        assertThat(client.call(11, link, AMPLE, 0, END, message)).containsExactly(0, message.length());
    }

    static Reply read(RawRpcClient client, int link) throws IOException {
        return Reply.of(client.call(12, link, 1000, AMPLE, 0, 0, 0));
    }

    static String query(RawRpcClient client, int link, String message) throws IOException {
        write(client, link, message);
        Reply reply = read(client, link);
        assertThat(reply.error()).isZero();
        return reply.data();
    }

    /** The opaque field whose length is at this index. */
    static String opaque(int[] words, int index) {
        ByteBuffer bytes = ByteBuffer.allocate(words.length * 4);
        bytes.asIntBuffer().put(words);
        return new String(bytes.array(), (index + 1) * 4, words[index], StandardCharsets.ISO_8859_1);
    }

    record Reply(int error, int reason, String data) {
        static Reply of(int[] results) {
            return new Reply(results[0], results[1], opaque(results, 2));
        }
    }
}
