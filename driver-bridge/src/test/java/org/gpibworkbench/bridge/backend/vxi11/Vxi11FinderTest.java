package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.vxi11.CoreProcedure;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Vxi11FinderTest {
    private static final String HOST = "127.0.0.1";
    private static final String OTHER_HOST = "127.0.0.2";

    private final List<NetworkDevice> found = new CopyOnWriteArrayList<>();
    private final Cancellation cancellation = new Cancellation();

    @ParameterizedTest
    @CsvSource({"E5810A, gpib0", "E2050, hpib", "POE, gpib0"})
    void reportsAGatewayHavingUsedNothingButLinks(GatewayPersonality personality, String name) throws Exception {
        try (var emulator = Vxi11Emulator.start(ContractBench.create(), personality)) {
            findFirst(emulator.discoveryPort());

            assertThat(found).singleElement().satisfies(device -> {
                assertThat(device.type()).isEqualTo(Vxi11Provider.VXI11);
                assertThat(device.ip().address()).hasToString(HOST);
                assertThat(device.port()).hasValue(emulator.endpoint().port());
                assertThat(device.details()).containsExactly(entry("Interface name", name));
            });
            assertThat(Stream.of(CoreProcedure.values()).filter(procedure -> emulator.calls(procedure) > 0))
                    .containsExactly(CoreProcedure.CREATE_LINK, CoreProcedure.DESTROY_LINK);
            assertThat(emulator.violations()).isEmpty();
        }
    }

    @Test
    void leavesAnInstrumentOut() throws Exception {
        try (var emulator = Vxi11Emulator.start(ContractBench.create(), GatewayPersonality.CARELESS_INSTRUMENT)) {
            findFirst(emulator.discoveryPort());

            assertThat(found).isEmpty();
            assertThat(emulator.calls(CoreProcedure.CREATE_LINK)).isPositive();
            assertThat(emulator.violations()).isEmpty();
        }
    }

    @Test
    void givesNoPortWhenThePortmapperIsWhereItShouldBe() throws Exception {
        try (Vxi11Emulator emulator = Vxi11Emulator.onPort111()) {
            findFirst(new Vxi11Finder(), emulator.endpoint().host());

            assertThat(found).extracting(NetworkDevice::port).containsExactly(OptionalInt.empty());
        }
    }

    @Test
    void noiseAndASilentHostHoldUpNoOther() throws Exception {
        try (var emulator = Vxi11Emulator.standard(ContractBench.create());
                DatagramSocket asked = udpOn(HOST);
                DatagramSocket other = udpOn(OTHER_HOST);
                var silent = new Impostor(OTHER_HOST, new byte[0])) {
            var answering = CompletableFuture.runAsync(() -> {
                try {
                    var question = new DatagramPacket(new byte[100], 100);
                    asked.receive(question);
                    other.send(new DatagramPacket(new byte[3], 3, question.getSocketAddress()));
                    other.send(answer(question, silent.port()));
                    asked.send(answer(question, emulator.endpoint().port()));
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            });

            findFirst(asked.getLocalPort());

            answering.join();
            assertThat(found)
                    .extracting(device -> device.ip().address().toString())
                    .containsExactly(HOST);
        }
    }

    private void findFirst(int portmapperPort) throws IOException, GpibException {
        findFirst(new Vxi11Finder(portmapperPort), HOST);
    }

    private void findFirst(Vxi11Finder finder, String host) throws IOException, GpibException {
        Consumer<NetworkDevice> keep = found::add;
        finder.find(
                new DiscoveryScope.One(Ipv4Address.parse(host)),
                keep.andThen(device -> cancellation.cancel()),
                cancellation);
    }

    private static DatagramSocket udpOn(String host) throws IOException {
        try {
            return new DatagramSocket(new InetSocketAddress(host, 0));
        } catch (BindException e) {
            return abort(host + " is not a loopback address here");
        }
    }

    private static DatagramPacket answer(DatagramPacket question, int port) {
        ByteBuffer reply =
                ByteBuffer.allocate(28).put(question.getData(), 0, 4).putInt(1).putInt(24, port);
        return new DatagramPacket(reply.array(), reply.capacity(), question.getSocketAddress());
    }
}
