package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.BenchProvider;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;
import org.gpibworkbench.bridge.testing.Programs;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.junit.jupiter.api.Test;

/** What happens to the bus, and to its other users, when Wait for a Plot is stopped, cut off or killed. */
class InterruptedWaitTest extends ListeningFixture {
    @Test
    void stoppingInMidPlotKeepsWhatCame() throws Exception {
        var panel = new FrontPanelInstrument();
        cable.attach(Address.of(3), panel);
        connect("HS_UNIT_A");
        String start = "IN;SP1;PA0,0;PD;PA500,500;PA9";

        RunningWait wait = startWait(workbench, ListenMode.TALK_ONLY);
        panel.print(Bytes.latin1(start), false);
        Waiting.until(() -> !panel.isTalkOnly());
        ScreenResult result = wait.stopAfter(0);

        assertThat(result.ending()).isEqualTo(ScreenEnding.STOPPED);
        assertThat(result.raw().toLatin1()).isEqualTo(start);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aFailedReadRestoresTheBoard() throws Exception {
        connect(TestLibrary.NI4882, "read-fails");
        Map<String, Integer> before = stateOf(workbench);

        ScreenResult result = startWait(workbench, ListenMode.TALK_ONLY).result();

        assertThat(result.problem().orElseThrow().headline()).isEqualTo("Listening on GPIB0 failed. (EDVR)");
        assertThat(stateOf(workbench)).isEqualTo(before);
    }

    @Test
    void aLostConnectionFailsTheWaitAndTheNextQueryWorks() throws Exception {
        connect("GPIB_ETHERNET");
        RunningWait wait = startWait(workbench, PLOTTER);

        prologix.dropConnections();

        assertThat(wait.result().ending()).isEqualTo(ScreenEnding.FAILED);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void theNextConnectionRestoresAPrologixThatWasLeftListening() throws Exception {
        connect("GPIB_ETHERNET");
        prologix.leftOver("++savecfg 0\n++mode 0\n++lon 1\n");

        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(prologix.setting("lon")).isZero();
    }

    @Test
    void closingTheWorkbenchRestoresTheBoard() throws Exception {
        Map<String, Integer> before = connectToLinuxGpib();
        RunningWait wait = startWait(workbench, PLOTTER);

        workbench.close();

        assertThat(wait.result().ending()).isEqualTo(ScreenEnding.STOPPED);
        assertThat(kernelState()).isEqualTo("0 0 1");
        assertQueryWorks(newWorkbench(), before);
    }

    @Test
    void aWaitOnTheWindowsBoardIsInSpyOnceAndOtherJobsAreToldOfIt() throws Exception {
        connect("SIMULATOR");
        openWindow();
        Workbench client = newWorkbench();
        List<TracedCall> inWindow = new CopyOnWriteArrayList<>();
        List<TracedCall> inClient = new CopyOnWriteArrayList<>();
        workbench.tracer().listen(inWindow::add);
        client.tracer().listen(inClient::add);

        RunningWait wait = startWait(client, PLOTTER);
        CompletableFuture<Throwable> check = CompletableFuture.supplyAsync(
                () -> catchThrowable(() -> bus(workbench).isConnected(new Cancellation())),
                task -> new Thread(task).start());
        // This takes as long as two reads.
        assertThatThrownBy(() -> query(workbench, METER, "*IDN?")).hasMessageContaining("GPIB0 is waiting for a plot");
        Waiting.until(check::isDone);
        assertThat(check.join()).hasMessageContaining("GPIB0 is waiting for a plot");
        Thread.sleep(300);
        pressPlotKey();

        assertThat(wait.result().problem()).isEmpty();
        for (List<TracedCall> calls : List.of(inWindow, inClient)) {
            assertThat(calls)
                    .filteredOn(traced -> traced.call().function() == Function.IBRD
                            && traced.result().data().isEmpty())
                    .hasSize(1);
        }
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void closingTheWindowUnderAClientRestoresTheBoard() throws Exception {
        Map<String, Integer> before = connectToLinuxGpib();
        WindowServer server = openWindow();
        Workbench client = newWorkbench();
        RunningWait wait = startWait(client, PLOTTER);

        server.close();
        workbench.close();

        assertThat(wait.result().problem().orElseThrow().toString()).contains("window");
        assertThat(wait.result().warnings()).isEmpty();
        assertThat(kernelState()).isEqualTo("0 0 1");
        assertQueryWorks(client, before);
    }

    @Test
    void theNextJobRestoresABoardThatAKilledProcessHasLeft() throws Exception {
        Map<String, Integer> before = connectToLinuxGpib();
        Process waiting = startWaitingProcess();

        assertThatThrownBy(() -> query(workbench, METER, "*IDN?")).hasMessageContaining("Wait for a Plot");
        waiting.destroyForcibly().waitFor();
        assertThat(kernelState()).isEqualTo("5 1 0");

        assertQueryWorks(newWorkbench(), before);
    }

    @Test
    void theWindowRestoresItsBoardWhenAClientIsKilled() throws Exception {
        Map<String, Integer> before = connectToLinuxGpib();
        openWindow();

        startWaitingProcess().destroyForcibly().waitFor();

        Waiting.until(() -> kernelState().equals("0 0 1"));
        assertQueryWorks(workbench, before);
    }

    private Map<String, Integer> connectToLinuxGpib() throws GpibException {
        connect(TestLibrary.LINUX_GPIB, "keeps-state");
        query(workbench, METER, "*IDN?");
        return stateOf(workbench);
    }

    /** Returns the board's address, whether it has given up system control, and whether it asserts REN. */
    private String kernelState() {
        try {
            return Files.readString(Path.of(library + ".state")).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void assertQueryWorks(Workbench owner, Map<String, Integer> before) throws GpibException {
        assertThat(query(owner, METER, "*IDN?")).isEqualTo(IDENTITY);
        Map<String, Integer> after = stateOf(owner);
        // linux-gpib keeps this option for each process.
        after.put("SRE", before.get("SRE"));
        assertThat(after).isEqualTo(before);
    }

    private WindowServer openWindow() {
        WindowServer server = WindowServer.start(workbench, System.err::println);
        opened.push(server);
        Waiting.until(server::isServing);
        return server;
    }

    private Process startWaitingProcess() throws IOException {
        List<String> command = new ArrayList<>(new Programs(folder).java(WaitingMain.class.getName()));
        command.add(1, "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"));
        command.add(workbench.file().path().toString());
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        opened.push(process::destroyForcibly);
        assertThat(process.inputReader().readLine()).isEqualTo(PlotListener.waitingStatus(PLOTTER));
        return process;
    }

    /** Waits for a plot on GPIB0 of a configuration file until it is killed, and prints each status. */
    static final class WaitingMain implements ScreenObserver {
        public static void main(String[] arguments) throws GpibException {
            Bus bus = bus(BenchProvider.workbench(Path.of(arguments[0]), new SimulatedBus()));
            System.out.println(new PlotListener(bus, PLOTTER).await(new WaitingMain(), new Cancellation()));
        }

        @Override
        public void status(String sentence) {
            System.out.println(sentence);
        }
    }
}
