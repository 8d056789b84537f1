package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.until;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.SlowMeter;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.vxi11.RawRpcClient;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that take long, or longer than their client waits. */
class SlowInstrumentsTest extends GatewayFixture {
    private static final Address SLOW = Address.of(5);

    @ParameterizedTest
    @CsvSource({"1200, 2000", "1500, 20000"})
    void aMeterThatRestartsWhenAddressedGetsTimeToFinish(int conversion, int timeout) throws Exception {
        var lab = ContractBench.create();
        var meter = new SlowMeter(Duration.ofMillis(conversion));
        lab.attach(SLOW, meter);
        shareGatewayTo(lab);
        RawRpcClient client = connect();

        Reply reply = Reply.of(client.call(12, client.link("gpib0,5"), 99, timeout, 0, 0, 0));

        assertThat(reply).isEqualTo(new Reply(0, 4, SlowMeter.READING));
    }

    @Test
    void aReplyThatComesJustAfterTheTimeoutIsLeftForTheNextRead() throws Exception {
        Vxi11Emulator box = shareGatewayTo(ContractBench.create());
        RawRpcClient client = connect();
        int meter = client.link("gpib0,22");
        write(client, meter, "ECHO one,two");
        box.delayNextReply(Duration.ofMillis(2600));

        assertThat(Reply.of(client.call(12, meter, 99, 1400, 0, 0, 0))).isEqualTo(new Reply(15, 0, ""));

        assertThat(Reply.of(client.call(12, meter, 99, AMPLE, 0, 0x80, (int) ',')))
                .isEqualTo(new Reply(0, 2, "one,"));
        assertThat(read(client, meter)).isEqualTo(new Reply(0, 4, "two"));
    }

    @Test
    void aTimeoutBetweenTheDriversStepsComesWithThePartialReply() throws Exception {
        share();
        RawRpcClient client = connect();
        int meter = client.link("gpib0,22");
        write(client, meter, "NOEOI?");

        assertThat(Reply.of(client.call(12, meter, 99, 1400, 0, 0, 0))).isEqualTo(new Reply(15, 0, "+1.5\r\n"));
    }

    @Test
    void aSlowMeterAnswersWhileAnotherClientIsReading() throws Exception {
        cable.attach(SLOW, new SlowMeter(Duration.ofMillis(600)));
        share();
        RawRpcClient waiting = connect();
        startRead(waiting, waiting.link("gpib0,7"));
        RawRpcClient client = connect();

        assertThat(Reply.of(client.call(12, client.link("gpib0,5"), 99, 8000, 0, 0, 0)))
                .isEqualTo(new Reply(0, 4, SlowMeter.READING));
    }

    @Test
    void aLongReadOfASilentInstrumentGivesWayToAnotherClient() throws Exception {
        var slices = new AtomicInteger();
        keep(workbench.tracer().listen(traced -> slices.addAndGet(traced.call().function() == Function.IBRD ? 1 : 0)));
        share();
        RawRpcClient waiting = connect();
        startRead(waiting, waiting.link("gpib0,7"));
        until(() -> slices.get() >= 2);
        RawRpcClient client = connect();

        // The third slice would keep the bus for 10 s.
        assertThat(client.call(11, client.link("gpib0,22"), 7000, 0, END, "*CLS"))
                .containsExactly(0, 4);
    }

    @Test
    void aStuckWriteTimesOutWithoutRestartingANativeDriver() throws Exception {
        TestLibrary.NI4882.installIn(openEmptyWorkbench());
        share();
        RawRpcClient other = connect();
        int module = other.link("gpib0,9,0");
        write(other, module, "ECHO kept");
        RawRpcClient client = connect();

        assertThat(client.call(11, client.link("gpib0,22"), 1500, 0, END, "STALL"))
                .containsExactly(15, 0);

        assertThat(Reply.of(other.call(12, module, 99, 5000, 0, 0, 0))).isEqualTo(new Reply(0, 4, "kept"));
    }

    @Test
    void aStuckWriteOnTheInterfaceDoesNotRestartANativeDriverEither() throws Exception {
        TestLibrary.NI4882.installIn(openEmptyWorkbench());
        share();
        RawRpcClient client = connect();
        int module = client.link("gpib0,9,0");
        write(client, module, "ECHO kept");
        int bus = client.link("gpib0");
        // Unlisten, talk 0, listen 22.
        assertThat(client.call(22, bus, 0, AMPLE, 0, 0x020000, 1, 1, "?@6")).startsWith(0);

        assertThat(client.call(11, bus, 300, 0, END, "STALL")).containsExactly(15, 0);

        assertThat(Reply.of(client.call(12, module, 99, 8000, 0, 0, 0))).isEqualTo(new Reply(0, 4, "kept"));
    }

    @Test
    void aWriteThatHangsANativeDriverIsStillEnded() throws Exception {
        TestLibrary.NI4882.installIn(openEmptyWorkbench());
        share();
        RawRpcClient client = connect();
        int meter = client.link("gpib0,22");

        assertThat(client.call(11, meter, 100, 0, END, "HANG")).containsExactly(15, 0);

        assertThat(query(client, meter, "*IDN?")).isEqualTo(IDENTITY);
    }

    /** Shares an adapter that addresses the instrument for every read, as the simulator does not. */
    private Vxi11Emulator shareGatewayTo(SimulatedBus lab) throws Exception {
        Vxi11Emulator box = keep(Vxi11Emulator.standard(lab));
        Endpoint core = box.endpoint();
        openEmptyWorkbench();
        workbench.add(
                InterfaceConfig.of(GPIB0, Vxi11Provider.VXI11)
                        .with(Fields.HOST, core.host())
                        .with(Fields.PORT, Optional.of(core.port())),
                new Cancellation());
        share();
        return box;
    }

    private Path openEmptyWorkbench() throws IOException {
        Path home = Files.createDirectory(folder.resolve("home"));
        workbench = keep(new Workbench(
                new ConfigFile(home.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of(home))));
        return home;
    }

    private static void startRead(RawRpcClient client, int link) throws IOException {
        client.send(RawRpcClient.CORE, 12, link, 99, FOR_EVER, 0, 0, 0);
    }
}
