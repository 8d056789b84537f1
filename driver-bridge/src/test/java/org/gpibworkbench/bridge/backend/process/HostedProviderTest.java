package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.CapturedLog;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A provider that the product has never heard of runs its adapter in the child process. */
class HostedProviderTest {
    private static final String LABEL = "Łukasz's dongle";

    private final List<Problem> warnings = new CopyOnWriteArrayList<>();

    @TempDir
    private Path folder;

    private Path plug;
    private Backend backend;

    @BeforeEach
    void plugIn() throws IOException {
        plug = Files.createFile(folder.resolve("plug"));
        var channel = new Warnings();
        channel.setHandler(warnings::add);
        InterfaceConfig config = InterfaceConfig.of(new InterfaceName(3), DongleProvider.DONGLE)
                .with(DongleProvider.LABEL, LABEL)
                .with(DongleProvider.PLUG, plug);
        backend = DongleProvider.DONGLE.open(config, new ProviderContext(channel));
    }

    @AfterEach
    void close() {
        backend.close();
    }

    @Test
    void runsInAnotherProcessWithItsSettingsAndSurvivesACrash() throws GpibException {
        Board first = connect();
        assertThat(first.driverName())
                .startsWith(LABEL + " in process ")
                .doesNotEndWith(" " + ProcessHandle.current().pid());
        assertThat(echo(first, "hello")).isEqualTo("hello");

        Result crash = first.call(Call.ibwrt(open(first), Bytes.latin1("CRASH")));

        assertThat(crash.error()).contains(ErrorCode.EDVR);
        assertThat(crash.detail()).contains("crashed in ibwrt");
        assertThat(backend.isLost()).isTrue();
        Board second = connect();
        assertThat(second.opening()).isNotEqualTo(first.opening());
        assertThat(echo(second, "again")).isEqualTo("again");
    }

    @Test
    void cancellingReachesTheAdapterAndKeepsItsProcess() throws GpibException {
        Board board = connect();
        int device = open(board);
        var cancellation = new Cancellation();
        var read = CompletableFuture.supplyAsync(() -> board.driver().call(Call.ibrd(device, 1), cancellation));
        while (!Files.exists(folder.resolve("reading"))) {
            cancellation.pause(Duration.ofMillis(5));
        }

        cancellation.cancel();

        assertThat(read.join().wasCancelled()).isTrue();
        assertThat(echo(board, "next")).isEqualTo("next");
        assertThat(connect().driverName()).isEqualTo(board.driverName());
    }

    @Test
    void anUnpluggedAdapterGivesItsOwnErrorAndWorksOncePluggedInAgain() throws Exception {
        connect();
        Files.delete(plug);

        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(this::connect)
                .withMessageContaining("The dongle is not plugged in")
                .matches(failure -> !failure.isBadInput());

        Files.createFile(plug);
        assertThat(echo(connect(), "back")).isEqualTo("back");
    }

    @Test
    void theAdaptersWarningsAndBytesReachTheParent() throws GpibException {
        Board board = connect();
        try (var log = new CapturedLog(Level.FINER)) {
            echo(board, "WARN");

            assertThat(log.entries()).contains("Dongle sent 4 bytes: WARN");
        }
        backend.close();

        assertThat(warnings).extracting(Problem::what).containsExactly("GPIB3: It is hot.", "GPIB3: It was closed.");
    }

    private Board connect() throws GpibException {
        return backend.connect(Deadline.after(Duration.ofMinutes(1)));
    }

    private static int open(Board board) {
        return board.call(Call.ibdev(board.index(), Address.of(22), Timeout.NONE, true, Eos.OFF))
                .value();
    }

    private static String echo(Board board, String text) {
        int device = open(board);
        board.call(Call.ibwrt(device, Bytes.latin1(text)));
        return board.call(Call.ibrd(device, 100)).data().toLatin1();
    }
}
