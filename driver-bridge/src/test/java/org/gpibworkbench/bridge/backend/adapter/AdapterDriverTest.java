package org.gpibworkbench.bridge.backend.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.gpib.StatusBit.RQS;
import static org.gpibworkbench.bridge.gpib.StatusBit.SRQI;
import static org.gpibworkbench.bridge.gpib.StatusBit.TIMO;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality.PYTHON_SERVER;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality.STANDARD;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waiting for a service request, and listening without being the controller, on each kind of adapter. */
class AdapterDriverTest {
    private static final int BOARD = 0;
    private static final Address METER = Address.of(22);
    private static final Address ANALYSER = Address.of(18);

    /** Two records with EOI, whose data has the byte that a Prologix otherwise uses to mark EOI. */
    private static final List<String> PLOT = List.of("IN;SP1;\u00EF\n", "PD10,10;SP0;\u00EF");

    private final SimulatedBus bus = ContractBench.create();
    private final Analyser analyser = new Analyser();
    private final List<Emulator> emulators = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Driver driver;

    @AfterEach
    void close() {
        driver.close();
        for (Emulator emulator : emulators) {
            emulator.close();
            assertThat(emulator.violations()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulator", "prologix", "enet100", "vxi11"})
    void waitsForAServiceRequest(String kind) throws Exception {
        connect(kind);
        int device =
                ok(Call.ibdev(BOARD, ANALYSER, Timeout.T30MS, true, Eos.OFF)).value();
        ok(Call.ibtmo(BOARD, Timeout.T30MS));
        assertThat(ok(Call.ibwait(device, Status.of(TIMO, RQS).word())).status())
                .isEqualTo(Status.of(TIMO, StatusBit.CMPL));
        assertThat(ok(Call.waitSrq(BOARD)).status().has(TIMO)).isTrue();

        // Without TIMO in the mask, the short timeout does not apply.
        soon(analyser::requestService);
        assertThat(ok(Call.ibwait(device, RQS.mask())).status().has(RQS)).isTrue();
        assertThat(ok(Call.ibrsp(device)).value()).isEqualTo(Status.REQUESTS_SERVICE);

        ok(Call.ibconfig(BOARD, Option.AUTOPOLL, 0));
        ok(Call.ibtmo(BOARD, Timeout.T30S));
        soon(analyser::requestService);
        assertThat(ok(Call.waitSrq(BOARD)).value()).isEqualTo(1);
        assertThat(ok(Call.ibwait(BOARD, SRQI.mask())).status().has(SRQI)).isTrue();
        assertThat(analyser.requestsService())
                .as("the request is still pending")
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulator", "prologix"})
    void aCancelledWaitLeavesTheAdapterUsable(String kind) throws Exception {
        connect(kind);
        var cancellation = new Cancellation();
        soon(cancellation::cancel);

        assertThat(driver.call(Call.ibwait(BOARD, SRQI.mask()), cancellation).wasCancelled())
                .isTrue();
        assertMeterAnswers();
    }

    @Test
    void aGatewayThatCannotSenseSrqRefusesToWait() throws Exception {
        connect("python-vxi11-server");

        assertThat(call(Call.waitSrq(BOARD)).error()).contains(ErrorCode.ECAP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulator", "prologix", "ar488"})
    void listensToATalkOnlyInstrument(String kind) throws Exception {
        connect(kind);
        ok(Call.ibconfig(BOARD, Option.LON, 1));
        assertThat(ok(Call.ibask(BOARD, Option.LON)).value()).isEqualTo(1);

        PLOT.forEach(analyser::plot);

        assertThat(readPlot()).isEqualTo(String.join("", PLOT));
        ok(Call.ibtmo(BOARD, Timeout.T30MS));
        Result silence = call(Call.ibrd(BOARD, 9));
        assertThat(silence.status().has(TIMO)).isTrue();
        assertThat(silence.count()).isZero();
        ok(Call.ibconfig(BOARD, Option.LON, 0));
        assertMeterAnswers();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulator", "prologix", "ar488"})
    void listensAsAPlotterThatAnotherControllerAddresses(String kind) throws Exception {
        connect(kind);
        assertMeterAnswers();
        SimulatedAdapter instrument = SimulatedAdapter.secondController(bus, 16);
        ok(Call.ibrsc(BOARD, false));
        ok(Call.ibpad(BOARD, 5));

        CompletableFuture<Void> plotting = CompletableFuture.runAsync(() -> plotTo(Address.of(5), instrument));

        assertThat(readPlot()).isEqualTo(String.join("", PLOT));
        plotting.get(30, TimeUnit.SECONDS);
        ok(Call.ibonl(BOARD, true));
        ok(Call.ibsic(BOARD));
        assertMeterAnswers();
    }

    @Test
    void aListeningPrologixSendsNothingAndIsTheControllerAgainAfterClosing() throws Exception {
        connect("prologix");
        int meter = ok(Call.ibdev(BOARD, METER, Timeout.T10S, true, Eos.OFF)).value();
        ok(Call.ibconfig(BOARD, Option.LON, 1));
        analyser.plot("IN;SP1;");
        assertThat(ok(Call.ibrd(BOARD, 3)).data()).hasToString("IN;");

        Result write = call(Call.ibwrt(meter, Bytes.latin1("*RST")));
        driver.close();

        assertThat(write.error()).contains(ErrorCode.ECIC);
        assertThat(write.detail()).contains("Turn IbcLON off");
        assertThat(warnings).singleElement().asString().contains("4 bytes unread");
        var emulator = (PrologixEmulator) emulators.get(0);
        assertThat(List.of(emulator.setting("mode"), emulator.setting("lon"))).containsExactly(1, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"old prologix", "poe", "enet100", "vxi11"})
    void anAdapterThatCannotListenSaysSoAndGoesOnWorking(String kind) throws Exception {
        connect(kind);

        assertThat(call(Call.ibconfig(BOARD, Option.LON, 1)).error()).contains(ErrorCode.ECAP);
        assertThat(call(Call.ibrd(BOARD, 9)).error()).contains(ErrorCode.ECAP);
        assertMeterAnswers();
    }

    private void connect(String kind) throws GpibException {
        bus.attach(ANALYSER, analyser);
        AdapterConnector connector = switch (kind) {
            case "prologix" -> onTcp(Unit.of(PrologixPersonality.GPIB_ETHERNET));
            case "old prologix" -> onTcp(Unit.of(PrologixPersonality.GPIB_ETHERNET, PrologixQuirk.LACKS_LON));
            case "poe" -> onTcp(Unit.of(PrologixPersonality.POE));
            case "ar488" ->
                PrologixConnector.onSerial(
                        keep(PrologixEmulator.onSerial(bus, Unit.of(PrologixPersonality.AR488_0_53_46), folder))
                                .serialDevice()
                                .toString(),
                        PrologixConnector.BAUD);
            case "enet100" -> new EnetConnector(keep(EnetEmulator.enet100(bus)).endpoint());
            case "vxi11" -> gateway(STANDARD);
            case "python-vxi11-server" -> gateway(PYTHON_SERVER);
            default -> deadline -> new SimulatedAdapter(bus);
        };
        var reported = new Warnings();
        reported.setHandler(warnings::add);
        Adapter adapter =
                reported.watch(new InterfaceName(BOARD), connector).connect(Deadline.after(Duration.ofSeconds(30)));
        driver = new AdapterDriver(BOARD, adapter);
        call(Call.ibsic(BOARD));
    }

    private AdapterConnector onTcp(Unit unit) {
        return PrologixConnector.over(keep(PrologixEmulator.onTcp(bus, unit)).endpoint());
    }

    private AdapterConnector gateway(org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality personality) {
        Vxi11Emulator emulator = keep(Vxi11Emulator.start(bus, personality));
        return new Vxi11Connector(
                emulator.endpoint().host(), OptionalInt.empty(), Optional.empty(), emulator.discoveryPort());
    }

    private <T extends Emulator> T keep(T emulator) {
        emulators.add(emulator);
        return emulator;
    }

    private String readPlot() {
        int length = String.join("", PLOT).length();
        var plot = new StringBuilder();
        while (plot.length() < length) {
            plot.append(ok(Call.ibrd(BOARD, length - plot.length())).data().toLatin1());
        }
        return plot.toString();
    }

    /** Takes charge of the bus, and sends the plot once a device listens at the address. */
    private static void plotTo(Address plotter, SimulatedAdapter instrument) {
        Deadline deadline = Deadline.after(Duration.ofSeconds(30));
        try {
            instrument.configure(Option.SC, 1, deadline);
            instrument.interfaceClear(deadline);
            while (!instrument.anyListens(List.of(plotter), deadline) && !deadline.isOver()) {
                deadline.pause(Duration.ofMillis(5));
            }
            for (String record : PLOT) {
                instrument.write(plotter, Bytes.latin1(record), true, deadline);
            }
        } catch (AdapterException e) {
            throw new AssertionError(e);
        }
    }

    private void assertMeterAnswers() {
        int meter = ok(Call.ibdev(BOARD, METER, Timeout.T10S, true, Eos.OFF)).value();
        ok(Call.ibwrt(meter, Bytes.latin1("*IDN?\n")));
        assertThat(ok(Call.ibrd(meter, 99)).data().toLatin1()).isEqualTo("Testwell,DM-1,0001,1.0\n");
    }

    private static void soon(Runnable event) {
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(event);
    }

    private Result ok(Call call) {
        Result result = call(call);
        assertThat(result.failed()).as("%s gave %s", call, result).isFalse();
        return result;
    }

    private Result call(Call call) {
        return driver.call(call, new Cancellation());
    }

    /** An instrument that is talk-only while it has a plot to send. */
    private static final class Analyser implements SimulatedDevice {
        private final OutputBuffer output = new OutputBuffer();
        private boolean requestsService;

        synchronized void plot(String record) {
            output.add(Bytes.latin1(record), true);
        }

        synchronized void requestService() {
            requestsService = true;
        }

        @Override
        public void listen(Bytes data, boolean eoi) {}

        @Override
        public synchronized boolean isTalkOnly() {
            return !output.isEmpty();
        }

        @Override
        public synchronized DataChunk talk(int limit, Eos eos) {
            return output.take(limit, eos);
        }

        @Override
        public synchronized OptionalInt serialPoll() {
            int status = requestsService ? Status.REQUESTS_SERVICE : 0;
            requestsService = false;
            return OptionalInt.of(status);
        }

        @Override
        public synchronized boolean requestsService() {
            return requestsService;
        }
    }
}
