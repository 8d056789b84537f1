package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.RecordingListener;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.vxi11.CoreProcedure;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class Vxi11ConnectorTest {
    private static final String HOST = "127.0.0.1";

    private Vxi11Emulator emulator;

    @AfterEach
    void leavesNothingBehind() {
        try (Vxi11Emulator closing = emulator) {
            if (closing != null) {
                assertThat(closing.violations()).isEmpty();
                assertThat(closing.openLinks()).isZero();
            }
        }
    }

    @Test
    void aCancelledConnectionIsNotReportedAsAnUnreachableGateway() throws Exception {
        try (var reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            var cancellation = new Cancellation();
            cancellation.cancel();
            var connector = new Vxi11Connector("127.0.0.1", OptionalInt.of(reserved.getLocalPort()), Optional.empty());

            assertThatThrownBy(() -> connector.connect(new Deadline(Timeout.NONE, cancellation)))
                    .hasMessageContainingAll("cancelled", "EABO");
        }
    }

    @Test
    void followsAPortThatTurnsOutToBeThePortmappers() throws GpibException {
        start(GatewayPersonality.E2050);

        try (Adapter adapter = at(emulator.discoveryPort()).connect(Waiting.ample())) {
            assertThat(adapter.description()).isEqualTo("interface hpib of the VXI-11 gateway at 127.0.0.1");
        }
    }

    @Test
    void usesOnlyTheInterfaceNameThatItIsGiven() throws GpibException {
        start(GatewayPersonality.E2050);
        OptionalInt port = OptionalInt.of(emulator.endpoint().port());

        new Vxi11Connector(HOST, port, Optional.of("hpib"))
                .connect(Waiting.ample())
                .close();

        assertThat(refusal(new Vxi11Connector(HOST, port, Optional.of("gpib7")), Waiting.ample()))
                .contains("ENEB", "no GPIB interface called gpib7");
    }

    @Test
    void anInstrumentIsNoGateway() {
        start(GatewayPersonality.INSTRUMENT);

        assertThat(refusal(at(emulator.endpoint().port()), Waiting.ample()))
                .contains("ENEB", "No GPIB gateway", "LAN port of its own");
        assertThat(emulator.calls(CoreProcedure.WRITE)).isZero();
    }

    @Test
    void aServerThatAcceptsAnyNameIsUsedWithAWarningUntilItsInterfaceIsNamed() throws GpibException {
        start(GatewayPersonality.CARELESS_INSTRUMENT);
        OptionalInt port = OptionalInt.of(emulator.endpoint().port());

        try (Adapter adapter = at(port.getAsInt()).connect(Waiting.ample())) {
            assertThat(RecordingListener.on(adapter).reports())
                    .singleElement()
                    .asString()
                    .contains("may be a LAN instrument", "gateway-name=gpib0");
        }
        try (Adapter adapter = new Vxi11Connector(HOST, port, Optional.of("gpib0")).connect(Waiting.ample())) {
            assertThat(RecordingListener.on(adapter).reports()).isEmpty();
        }
        assertThat(emulator.calls(CoreProcedure.WRITE)).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "POE", "PYTHON_SERVER", "PI_BRIDGE"})
    void aGatewayThatChecksNamesCausesNoWarning(GatewayPersonality personality) throws GpibException {
        start(personality);

        try (Adapter adapter = at(emulator.endpoint().port()).connect(Waiting.ample())) {
            assertThat(RecordingListener.on(adapter).reports()).isEmpty();
        }
    }

    @Test
    void aLockedInterfaceIsReportedAsLocked() throws IOException {
        start(GatewayPersonality.STANDARD);
        try (var other = new RawRpcClient(emulator)) {
            int lock = other.lock("gpib0");

            assertThat(refusal(at(emulator.endpoint().port()), Waiting.ample())).contains("ELCK", "Another client");

            other.destroy(lock);
        }
    }

    @Test
    void aFullGatewayIsNotMistakenForAnInstrument() {
        start(GatewayPersonality.ICS_8065);
        emulator.limitLinks(0);

        assertThat(refusal(at(emulator.endpoint().port()), Waiting.ample())).contains("ENEB", "no free links");
    }

    @Test
    void triesAgainWhenItIsTurnedAway() throws GpibException {
        start(GatewayPersonality.ICS_8065);
        emulator.cutNextReply();

        try (Adapter adapter = at(emulator.endpoint().port()).connect(Waiting.ample())) {
            assertThat(adapter.isConnected()).isTrue();
        }
    }

    @Test
    void aGatewayThatIsOffRefusesTheConnection() throws IOException {
        // Bound but not listening, so that nothing else can take the port meanwhile.
        try (var reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            int port = reserved.getLocalPort();

            assertThat(refusal(at(port), Waiting.ample())).contains("ENEB", HOST + ":" + port, "refused");
            assertThat(refusal(behind(port), Waiting.ample())).contains("ENEB", HOST + ":" + port, "refused");
        }
    }

    @Test
    void aSilentPeerIsGivenUpAtTheDeadline() throws IOException {
        try (var peer = new Impostor(HOST, new byte[0])) {
            assertThat(refusal(at(peer.port()), Waiting.millis(300))).contains("ENEB", "Nothing answered in time");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"HTTP/1.1 400 Bad Request\r\n\r\n", "SSH-2.0-OpenSSH\r\n", "\377\375\030\377\375 ", "\200\0\0\1x"
            })
    void anotherProtocolIsRecognised(String greeting) throws IOException {
        try (var peer = new Impostor(HOST, Bytes.latin1(greeting).toArray())) {
            assertThat(refusal(at(peer.port()), Waiting.ample())).contains("ENEB", "does not speak VXI-11");
            assertThat(refusal(behind(peer.port()), Waiting.ample())).contains("ENEB", "does not speak VXI-11");
        }
    }

    @Test
    void aPortmapperWithoutVxi11IsNoGateway() throws IOException {
        byte[] portZero = RawRpcClient.hex("8000001C 00000001 00000001 00000000 00000000 00000000 00000000 00000000");
        try (var peer = new Impostor(HOST, portZero)) {
            assertThat(refusal(behind(peer.port()), Waiting.ample())).contains("ENEB", "no VXI-11 service");
        }
    }

    private void start(GatewayPersonality personality) {
        emulator = Vxi11Emulator.start(ContractBench.create(), personality);
    }

    private static AdapterConnector at(int port) {
        return new Vxi11Connector(HOST, OptionalInt.of(port), Optional.empty());
    }

    private static AdapterConnector behind(int portmapperPort) {
        return new Vxi11Connector(HOST, OptionalInt.empty(), Optional.empty(), portmapperPort);
    }

    private static String refusal(AdapterConnector connector, Deadline deadline) {
        return catchThrowableOfType(GpibException.class, () -> connector.connect(deadline))
                .problem()
                .toString();
    }
}
