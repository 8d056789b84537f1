package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_51;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_53;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.GPIB_ETHERNET;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.POE;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Adapters in odd states, and things that are not adapters or stop being there. */
class ConnectingTest extends PrologixFixture {
    static Stream<Unit> oddlySaved() {
        return Stream.of(PrologixPersonality.values())
                .filter(personality -> !personality.isOlderThan(PrologixPersonality.AR488_0_51_29))
                .map(personality -> Unit.of(personality)
                        .saving("addr", SCRIPTED.primary())
                        .saving("auto", 1)
                        .saving("eos", 1)
                        .saving("eot_enable", 1)
                        .saving("eot_char", '\n'))
                .flatMap(unit -> Stream.of(unit, unit.saving("mode", 0)));
    }

    @ParameterizedTest
    @MethodSource("oddlySaved")
    void startsFromAnySavedSettingsAndSendsNoData(Unit unit) throws Exception {
        connect(unit);

        assertThat(query(METER, "ECHO exact\n")).isEqualTo("exact\n");
        assertThat(scripted.heard).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_51_29", "AR488_0_53", "POE"})
    void quietensAnAr488ThatSpeaksUnasked(PrologixPersonality personality) throws Exception {
        scripted.status = 0x41;
        start(Unit.of(personality).saving("srqauto", 1).saving("idn", 1).saving("flags", 7));
        emulator.leftOver("++verbose\n");

        connect();

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"++ad", "++eos \u001B", "++ver\n++help\n++mode\n++mode\n"})
    void sendsNoDataAfterAHalfTypedCommand(String leftOver) throws Exception {
        start(Unit.of(GPIB_ETHERNET).saving("addr", SCRIPTED.primary()));
        emulator.leftOver(leftOver);

        connect();

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(scripted.heard).isEmpty();
    }

    @Test
    void addsNothingToHalfTypedDataAndSkipsTheReplyToIt() throws Exception {
        start(Unit.of(AR488_0_51)
                .saving("addr", SCRIPTED.primary())
                .saving("auto", 1)
                .saving("eoi", 1));
        scripted.says(100, "1\n1\n1\nstale", true);
        emulator.leftOver("MEAS?");

        connect();

        assertThat(adapter.description()).isEqualTo("the " + AR488_0_51.version());
        assertThat(scripted.heard).singleElement().matches(chunk -> chunk.data().equals(Bytes.latin1("MEAS?\r\n")));
    }

    @Test
    void outwaitsAReadThatMakesItProbeTwice() throws Exception {
        start(Unit.of(AR488_0_53)
                .saving("addr", ABSENT.primary())
                .saving("auto", 1)
                .saving("read_tmo_ms", 2200));
        emulator.leftOver("MEAS?");

        connect();

        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void seesThroughAnAr488ThatPosesAsAPrologix() throws Exception {
        connect(Unit.of(AR488_0_53, PrologixQuirk.POSES_AS_PROLOGIX));

        assertThat(adapter.description()).contains("AR488", "0.53.04");
    }

    @Test
    void warnsOfAPrologixThatCannotSpareItsEeprom() throws Exception {
        connect(Unit.of(GPIB_ETHERNET, PrologixQuirk.LACKS_SAVECFG));

        assertThat(adapter.description()).contains("update its firmware");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void leavesTheSettingsAsItFoundThem() throws Exception {
        connect(Unit.of(GPIB_ETHERNET).saving("read_tmo_ms", 77).saving("eos", 2));
        query(METER, "*IDN?");

        adapter.close();

        assertThat(Stream.of("read_tmo_ms", "eos", "eoi", "eot_enable", "eot_char", "savecfg")
                        .map(emulator::setting))
                .containsExactly(77, 2, 0, 0, 0, 0);
    }

    @Test
    void noticesBeingDisplacedWhileIdle() throws Exception {
        connect(Unit.of(GPIB_ETHERNET));
        Adapter first = adapter;
        assertThat(first.isConnected()).isTrue();

        connect();

        awaitDisconnection(first);
        Result result = failureOf(() -> first.clear(METER, ample()));
        assertThat(result.error()).contains(ErrorCode.EDVR);
        assertThat(result.detail()).contains("one client at a time");
    }

    @Test
    void explainsAnAdapterThatKeepsItsFirstClient() throws Exception {
        connect(Unit.of(POE));

        assertThat(problemOf(this::connect).why()).contains("one client at a time");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void keepsWhatArrivedBeforeTheConnectionWasCut() throws Exception {
        connect(Unit.of(GPIB_ETHERNET));
        scripted.says(0, "half", false);
        adapter.read(SCRIPTED, 1, Eos.OFF, ample());

        emulator.dropConnections();
        Result read = failureOf(() -> read(SCRIPTED));

        assertThat(read.error()).contains(ErrorCode.EDVR);
        assertThat(read.data()).hasToString("alf");
    }

    @Test
    void givesUpOnAnAdapterThatFallsSilentAndStaysGivenUp() throws Exception {
        connect(Unit.of(GPIB_ETHERNET));
        write(METER, "*IDN?");
        emulator.delayOutput(Duration.ofMinutes(1));

        Result read = failureOf(() -> adapter.read(METER, 100, Eos.OFF, within(100)));

        assertThat(read.error()).contains(ErrorCode.EDVR);
        assertThat(read.detail()).contains("stopped answering");
        assertThat(adapter.isConnected()).isFalse();
        assertThat(failureOf(() -> read(METER))).isEqualTo(read);
    }

    @Test
    void saysThatAnAdapterIsOff() throws Exception {
        // Bound but not listening, so the port is refused and yet nobody else can take it.
        try (var reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

            Problem problem = problemOf(() -> connect(to(reserved.getLocalPort()), within(2000)));

            assertThat(problem.headline()).contains("cannot be reached", "ENEB");
        }
    }

    @Test
    void reportsACancellationThatComesBeforeTheTcpConnection() throws Exception {
        try (var reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            var cancellation = new Cancellation();
            cancellation.cancel();

            Problem problem =
                    problemOf(() -> connect(to(reserved.getLocalPort()), new Deadline(Timeout.NONE, cancellation)));

            assertThat(problem.headline()).contains("cancelled", "EABO");
        }
    }

    @Test
    void saysThatAPeerIsSilentUnlessCancelled() throws Exception {
        try (ServerSocket silent = listen()) {
            var cancellation = new Cancellation();
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(cancellation::cancel);

            assertThat(problemOf(() -> connect(to(silent.getLocalPort()), new Deadline(Timeout.NONE, cancellation)))
                            .what())
                    .contains("cancelled");
            assertThat(problemOf(() -> connect(to(silent.getLocalPort()), within(300)))
                            .toString())
                    .contains("No Prologix or AR488 answers", "ENEB", "did not answer");
        }
    }

    @Test
    void quotesAnImpostorAndSendsItOnlyQueries() throws Exception {
        try (ServerSocket server = listen()) {
            var problem = CompletableFuture.supplyAsync(
                    () -> problemOf(() -> connect(to(server.getLocalPort()), within(1000))));
            try (Socket impostor = server.accept()) {
                impostor.getOutputStream()
                        .write(Bytes.latin1("\u001B[2JSSH-2.0\r\nUnrecognized command\r\nSSH-2.0\r\n")
                                .toArray());

                assertThat(problem.get().why()).contains("\\x1B[2JSSH-2.0", "another kind of device");
                assertThat(impostor.getInputStream()).hasContent("\n\n++ver\n++eor\n++ver\n");
            }
        }
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    }

    private static AdapterConnector to(int port) {
        return PrologixConnector.over(
                new Endpoint(InetAddress.getLoopbackAddress().getHostAddress(), port));
    }
}
