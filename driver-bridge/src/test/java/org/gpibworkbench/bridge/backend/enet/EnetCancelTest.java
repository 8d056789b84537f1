package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.enet.Eventually;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnetCancelTest extends EnetBench {
    private final Cancellation cancellation = new Cancellation();
    private final Deadline endless = new Deadline(Timeout.NONE, cancellation);

    @Test
    void aCancelBeforeConnectingSendsNothing() {
        cancellation.cancel();

        assertThat(assertThrows(GpibException.class, () -> connect(endless))
                        .problem()
                        .code())
                .contains(ErrorCode.EABO);
        assertThat(box.requests("")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100, 8", "1000, 19"})
    void aCancelAtAnyStepOfConnectingLeavesTheBoxInOrder(int model, int steps) {
        useModel(model);
        for (int step = 1; step <= steps; step++) {
            Deadline deadline = cancelledAtRequest(step);

            assertThat(assertThrows(GpibException.class, () -> connect(deadline))
                            .problem()
                            .code())
                    .contains(ErrorCode.EABO);
            assertThat(Eventually.holds(() -> box.connections() == 0)).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 7", "1000, 16"})
    void aCancelAtAnyStepOfOpeningADeviceHoldsTheWriteBack(int model, int steps) throws Exception {
        useModel(model);
        Adapter adapter = connect();
        for (int step = 1; step <= steps; step++) {
            Address address = Address.of(step);
            // With four handles open, one more request makes room first.
            Deadline deadline = cancelledAtRequest(step > 4 ? step + 1 : step);

            assertThat(failureOf(() -> adapter.write(address, Bytes.of('X'), true, deadline))
                            .wasCancelled())
                    .isTrue();
            // This waits its turn behind the opening, so that the next round counts its own requests alone.
            adapter.lines(ample());
        }
        assertThat(box.requests("62")).isEmpty();
    }

    @Test
    void connectingToASlowBoxIsFinishedAfterItsCallerHasGone() {
        Cancellation release = cancelAndStallAt("0B", cancellation);

        assertThat(assertThrows(GpibException.class, () -> connect(endless))
                        .problem()
                        .code())
                .contains(ErrorCode.EABO);
        assertThat(box.requests("")).hasSize(1);

        release.cancel();
        assertThat(Eventually.holds(() -> !box.requests("55").isEmpty())).isTrue();
    }

    @Test
    void aReplyThatComesAfterACancelIsNeverALaterOne() throws Exception {
        Adapter adapter = connect();
        write(adapter, "ECHO late");
        Cancellation release = cancelAndStallAt("16", cancellation);

        assertThat(failureOf(() -> adapter.read(METER, 100, Eos.OFF, endless)).wasCancelled())
                .isTrue();
        assertThat(adapter.isConnected()).isTrue();

        release.cancel();
        assertThat(echo(adapter, "fresh")).isEqualTo("fresh");
    }

    @Test
    void theOperationAfterACancelledLongReadWaitsForItAndKeepsTheConnection() throws Exception {
        Adapter adapter = connect();
        write(adapter, "SLOW? 9000");
        box.onRequest(request -> {
            if (request.startsWith("16") && box.requests("16").size() >= 3) {
                cancellation.cancel();
            }
        });

        assertThat(failureOf(() -> adapter.read(METER, 100, Eos.OFF, endless)).wasCancelled())
                .isTrue();
        adapter.local(METER, brief());

        assertThat(adapter.isConnected()).isTrue();
        assertThat(adapter.read(METER, 100, Eos.OFF, ample()).data().toLatin1()).isEqualTo("DONE\n");
    }

    @Test
    void closingAfterAnInterruptWaitsForTheReadInProgress() throws Exception {
        Adapter adapter = connect();
        Thread caller = Thread.currentThread();
        box.onRequest(request -> {
            if (request.startsWith("16")) {
                caller.interrupt();
            }
        });

        try {
            assertThat(failureOf(() -> adapter.read(SILENT, 100, Eos.OFF, endless))
                            .wasCancelled())
                    .isTrue();
            adapter.close();
            assertThat(caller.isInterrupted()).isTrue();
        } finally {
            boolean unused = Thread.interrupted();
        }
        assertThat(Eventually.holds(() -> box.requests("58 00").size() == 1)).isTrue();
    }

    @Test
    void aProgramThatExitsWhileConnectingFinishesFirst() throws Exception {
        Cancellation release = cancelAndStallAt("0B", cancellation);
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Quitter.class.getName(),
                        Integer.toString(box.endpoint().port()))
                .start();
        try {
            assertThat(Eventually.holds(cancellation::isCancelled)).isTrue();
            program.getOutputStream().close();
            assertThat(program.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("exiting");
            release.cancel();

            assertThat(program.waitFor()).isZero();
            assertThat(box.requests("55")).hasSize(1);
        } finally {
            program.destroyForcibly();
        }
    }

    private Deadline cancelledAtRequest(int number) {
        var own = new Cancellation();
        var seen = new AtomicInteger();
        box.onRequest(request -> {
            if (seen.incrementAndGet() == number) {
                own.cancel();
            }
        });
        return new Deadline(Timeout.NONE, own);
    }

    /** Starts connecting, and exits when its input ends. */
    static final class Quitter {
        private Quitter() {}

        public static void main(String[] arguments) throws IOException {
            var connector = new EnetConnector(new Endpoint("127.0.0.1", Integer.parseInt(arguments[0])));
            new Thread(() -> {
                        try {
                            connector
                                    .connect(Deadline.after(Duration.ofSeconds(20)))
                                    .close();
                        } catch (GpibException e) {
                            throw new IllegalStateException(e);
                        }
                    })
                    .start();
            System.in.readAllBytes();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("exiting")));
            System.exit(0);
        }
    }
}
