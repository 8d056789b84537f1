package org.gpibworkbench.bridge.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.Programs;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpibTest {
    private static final Resource METER = new Resource(new InterfaceName(0), Address.of(22));

    private final SimulatedBus bench = ContractBench.create();
    private final Vxi11Emulator gateway = Vxi11Emulator.standard(bench);
    private final ExecutorService threads = Executors.newFixedThreadPool(4);
    private Gpib gpib;
    private Instrument meter;

    @TempDir
    Path folder;

    @BeforeEach
    void open() throws GpibException {
        var file = new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL);
        file.update(ConfigEdits.add(
                LoopbackLab.at(InterfaceConfig.of(METER.bus(), Vxi11Provider.VXI11), gateway.endpoint())));
        Settings saved = Settings.NONE.with(Fields.ALIAS, "meter").with(Fields.WRITE_TERMINATION, Termination.CRLF);
        file.update(configuration -> configuration.with(new InstrumentConfig(METER, saved)));
        gpib = Gpib.open(file.path());
        meter = gpib.instrument("meter");
    }

    @AfterEach
    void close() {
        threads.shutdown();
        gpib.close();
        gateway.close();
    }

    @Test
    void anAliasBringsItsSavedSettingsAndACopyLeavesThemAlone() throws GpibException {
        assertThat(meter.resource()).isEqualTo(METER);
        assertThat(meter.withWriteTermination(Termination.NONE).query("ECHO \0\u00ff"))
                .isEqualTo("\0\u00ff");
        assertThat(meter.query("ECHO a")).isEqualTo("a\r\n");
    }

    @Test
    void bytesGoAndComeUnchanged() throws GpibException {
        byte[] message = {'E', 'C', 'H', 'O', ' ', 0, -1};

        assertThat(meter.query(message)).containsExactly(0, -1, '\r', '\n');
        meter.write(message);
        assertThat(meter.withReadTermination(Eos.endingReadsAt('\r')).readBytes())
                .containsExactly(0, -1, '\r');
        assertThat(meter.read()).isEqualTo("\n");
    }

    @Test
    void remoteAndLocalReachTheInstrument() throws GpibException {
        meter.remote();
        assertThat(bench.isRemote(METER.address())).isTrue();
        meter.local();
        assertThat(bench.isRemote(METER.address())).isFalse();
    }

    @Test
    void aTimeoutKeepsWhatArrived() {
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> meter.withTimeout(Timeout.T300MS).query("NOEOI?"))
                .satisfies(e -> {
                    assertThat(e.problem().code()).contains(ErrorCode.EABO);
                    assertThat(e.received()).asString().isEqualTo("+1.5\r\n");
                });
    }

    @Test
    void aFailedWriteHasReceivedNothing() {
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> gpib.instrument("GPIB99::3").query("*IDN?"))
                .satisfies(e -> assertThat(e.received()).isEmpty());
    }

    @Test
    void aWideCharacterIsRefusedBeforeAnythingIsSent() {
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> meter.write("RANGE 1 k\u03a9"))
                .matches(GpibException::isBadInput);
        assertThat(gateway.openLinks()).isZero();
    }

    @Test
    void eachThreadGetsItsOwnReply() throws Exception {
        List<Callable<String>> queries = IntStream.range(0, 100)
                .<Callable<String>>mapToObj(n -> () -> meter.query("ECHO " + n))
                .toList();

        List<Future<String>> replies = threads.invokeAll(queries);

        for (int n = 0; n < replies.size(); n++) {
            assertThat(replies.get(n).get()).isEqualTo(n + "\r\n");
        }
    }

    @Test
    void closingStopsACopysReadAndReturnsTheInstrumentToLocal() throws Exception {
        Future<String> waiting =
                threads.submit(() -> meter.withTimeout(Timeout.NONE).query("SILENCE"));
        while (!bench.isRemote(METER.address())) {
            Thread.sleep(10);
        }

        meter.close();

        assertThatExceptionOfType(ExecutionException.class)
                .isThrownBy(waiting::get)
                .withCauseInstanceOf(GpibException.class);
        assertThat(bench.isRemote(METER.address())).isFalse();
        assertThatExceptionOfType(GpibException.class).isThrownBy(meter::read).withMessageContaining("closed");
        assertThat(gpib.instrument("meter").query("*IDN?")).startsWith("Testwell");
    }

    @Test
    void closingTheGpibClosesItsInstruments() throws GpibException {
        meter.write("*CLS");

        gpib.close();
        meter.close();

        assertThat(bench.isRemote(METER.address())).isFalse();
        assertThatExceptionOfType(GpibException.class).isThrownBy(meter::read).withMessageContaining("closed");
        assertThatExceptionOfType(GpibException.class).isThrownBy(() -> gpib.instrument("meter"));
    }

    @Test
    void aBlockGivesItsPayloadWhateverEndsReads() throws GpibException {
        Instrument byLines = meter.withReadTermination(Eos.endingReadsAt('\n'));

        assertThat(byLines.queryBlock("ECHO #13a\nb")).containsExactly('a', '\n', 'b');
        meter.write("ECHO #11x");
        assertThat(byLines.readBlock()).containsExactly('x');
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> meter.queryBlock("ECHO 1.5"))
                .satisfies(e -> assertThat(e.received()).asString().isEqualTo("1.5\r\n"));
    }

    @ParameterizedTest
    @CsvSource({"meter, SRQ", "GPIB99::22, *ESE 1;*SRE 32;*OPC"})
    void aWaitForServiceLeavesTheBusFreeAndEndsWithTheStatusByte(String name, String request) throws Exception {
        Instrument instrument = gpib.instrument(name);
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(instrument.withTimeout(Timeout.T100MS)::waitForServiceRequest)
                .satisfies(e -> assertThat(e.problem().code()).contains(ErrorCode.EABO));
        Future<Integer> waiting = threads.submit(instrument.withTimeout(Timeout.NONE)::waitForServiceRequest);

        instrument.write(request);

        assertThat(waiting.get() & 0x40).isEqualTo(0x40);
    }

    @Test
    void itsDriverSharesTheBusAndEndsWithIt() throws GpibException {
        Driver driver = gpib.driver();
        var running = new Cancellation();
        meter.write("*IDN?");

        Call receive = Call.receive(0, METER.address(), 100, Call.STOP_END);
        assertThat(driver.call(receive, running).data().toLatin1()).startsWith("Testwell");

        gpib.close();
        assertThat(driver.call(receive, running).error()).contains(ErrorCode.EDVR);
        assertThat(gateway.openLinks()).isZero();
    }

    @Test
    void theExampleInTheDocumentationRuns() throws Exception {
        String page = Files.readString(Path.of("../docs/library.md"));
        MatchResult example = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow();
        Files.writeString(folder.resolve("Measure.java"), example.group(1));
        var programs = new Programs(folder);

        programs.compileJava("Measure.java");

        assertThat(programs.run(programs.java("Measure")).output()).matches("([^,]+,){3}[^,]+\n(\\S+ V\\R){3}");
    }
}
