package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.testing.enet.EnetQuirk;
import org.gpibworkbench.bridge.testing.enet.Eventually;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnetFailureTest extends EnetBench {
    @Test
    void aBoxThatIsOffCannotBeReached() {
        box.close();

        assertThat(problemConnectingTo(box.endpoint(), ample())).contains("cannot be reached", "refused");
    }

    @Test
    void impossibleEndpointsAreRefusedWithoutConnecting() {
        assertThat(problemConnectingTo(new Endpoint("127.0.0.1", 65_530), ample()))
                .contains("15 above");
        assertThat(problemConnectingTo(new Endpoint("::1", box.endpoint().port()), ample()))
                .contains("IPv4");
    }

    @Test
    void aWedgedBoxNeedsItsPowerCycledAndAMinuteToBoot() throws Exception {
        box.wedge();
        assertThat(problemConnectingTo(box.endpoint(), brief())).contains("does not answer", "off and on", "minute");

        box.speedUpClock(10_000);
        box.powerCycle();
        assertThat(Eventually.holds(() -> !box.isBooting())).isTrue();
        assertThat(echo(connect(), "back")).isEqualTo("back");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"HTTP/1.1 400 Bad Request\r\n\r\n", "\0\0\u00FF\u00FF", "\0\0\0\0", "\0\0\0\u000Fsome statusABCD"
            })
    void anImpostorIsToldApart(String answer) throws IOException {
        try (var impostor = new CannedServer(Bytes.latin1(answer), false)) {
            assertThat(problemConnectingTo(impostor.endpoint(), ample())).contains("does not behave like a GPIB-ENET");
        }
    }

    @Test
    void aPeerThatHangsUpIsReported() throws IOException {
        try (var peer = new CannedServer(Bytes.of(0, 0, 0, 12, 1), true)) {
            assertThat(problemConnectingTo(peer.endpoint(), ample())).contains("dropped the connection");
        }
    }

    @Test
    void a100BehindNatIsRefusedButA1000Works() throws Exception {
        box.with(EnetQuirk.BEHIND_NAT);
        assertThat(problemConnectingTo(box.endpoint(), ample())).contains("NAT", "192.0.2.10", "bridged");
        assertThat(box.violations()).isEmpty();

        useModel(1000);
        box.with(EnetQuirk.BEHIND_NAT);
        assertThat(echo(connect(), "through")).isEqualTo("through");
    }

    @ParameterizedTest
    @ValueSource(strings = {"50 05", "07 00", "50 10", "12 01", "06 1F"})
    void aRefusedStepOfConnectingStillEndsWithABoundHandle(String step) {
        box.answerOnce(step, REFUSAL);

        assertThat(problemConnectingTo(box.endpoint(), ample())).contains("refused to open a session");
        assertThat(box.requests("55")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"50 10, DE AD BE EF", "55 02, " + REFUSAL})
    void aHandleThatCannotBeBoundIsLeftOpen(String step, String reply) throws Exception {
        box.answerOnce(step, reply);

        assertThrows(GpibException.class, this::connect);

        try (Adapter next = connect()) {
            assertThat(echo(next, "alive")).isEqualTo("alive");
        }
        assertThat(box.isWedged()).isFalse();
        box.dropConnections();
    }

    /** The client gives its id on each side connection, with a binding still to follow. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void nothingIsBoundToACommandConnectionThatHasGone(int connection) {
        useModel(1000);
        box.onRequest(request -> {
            if (request.startsWith("65") && box.requests("65").size() == connection) {
                box.dropCommandConnections();
            }
        });

        assertThat(problemConnectingTo(box.endpoint(), ample())).contains("dropped the connection");
        assertThat(box.isWedged()).isFalse();
        box.dropConnections();
    }

    @ParameterizedTest
    @ValueSource(strings = {"07 02", "50 15", "58 01"})
    void aRefusedDeviceHandleCostsOneCall(String step) throws Exception {
        Adapter adapter = connect();
        box.answerOnce(step, REFUSAL);

        assertThat(failureOf(() -> write(adapter, "*RST")).detail()).contains("refused to open a session");
        assertThat(box.requests("62")).isEmpty();
        assertThat(echo(adapter, "again")).isEqualTo("again");
    }

    @Test
    void noticesAnIdleConnectionThatWasClosed() throws Exception {
        Adapter adapter = connect();

        box.dropConnections();

        assertThat(Eventually.holds(() -> !adapter.isConnected())).isTrue();
        assertThat(failureOf(() -> adapter.lines(ample())).error()).contains(ErrorCode.EDVR);
    }

    @Test
    void aGarbledReplyEndsTheSessionButItsHandlesAreStillTakenOffline() throws Exception {
        Adapter adapter = connect();
        adapter.ask(Option.PAD, ample());
        box.answerOnce("62", "DE AD BE EF");

        assertThat(failureOf(() -> write(adapter, "*RST")).detail()).contains("out of sync", "DEAD BEEF");
        assertThat(adapter.isConnected()).isFalse();
        assertThat(failureOf(() -> adapter.ask(Option.PAD, ample())).error()).contains(ErrorCode.EDVR);
        assertThat(box.requests("62")).hasSize(1);
    }

    private static String problemConnectingTo(Endpoint endpoint, Deadline deadline) {
        Problem problem = assertThrows(GpibException.class, () -> new EnetConnector(endpoint).connect(deadline))
                .problem();
        assertThat(problem.code()).contains(ErrorCode.ENEB);
        return problem.toString();
    }
}
