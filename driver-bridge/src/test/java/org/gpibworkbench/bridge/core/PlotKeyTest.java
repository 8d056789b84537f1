package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo analyser's PLOT key, as a program that plays the plotter with NI-488.2 calls sees it. */
class PlotKeyTest {
    private static final int BOARD = InterfaceName.DEMO.number();
    private static final Address SUPPLY = Address.of(5);

    private final Cancellation never = new Cancellation();
    private Workbench workbench;
    private Driver driver;

    @BeforeEach
    void open(@TempDir Path folder) throws GpibException {
        workbench = new Workbench(
                new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of()));
        driver = workbench.driver();
        // This leaves the board addressed to listen, and another instrument to talk.
        query(SUPPLY, "*IDN?");
    }

    @AfterEach
    void close() {
        driver.close();
        workbench.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aListenOnlyBoardGetsAPlotWithoutQueries(boolean systemController) throws Exception {
        ok(Call.ibrsc(BOARD, systemController));
        ok(Call.ibconfig(BOARD, Option.LON, 1));
        press();

        assertThat(read()).isEqualTo("IN;SP;");
        assertThat(read()).startsWith("SR");
        assertThatThrownBy(this::press).hasMessageContaining("still plotting");
    }

    @Test
    void aBoardThatAddressesItselfGetsAPlotUntilItAssertsAttention() throws Exception {
        ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.UNT, BusCommand.UNL, BusCommand.LISTEN)));
        press();
        assertThat(read()).isEqualTo("IN;SP;");

        ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.UNT)));
        ok(Call.ibtmo(BOARD, Timeout.T10MS));
        assertThat(driver.call(Call.ibrd(BOARD, 100), never).status().has(StatusBit.TIMO))
                .isTrue();
    }

    @Test
    void theAnalyserAddressesAPlotterAndTheBenchWorksAfterwards() throws Exception {
        becomePlotter(5);
        assertThat(has(StatusBit.LACS)).isFalse();
        press();

        assertThat(read() + read()).isEqualTo("IN;SP;OP;");
        answer("0,0,640,480");
        assertThat(read()).isEqualTo("OS;");
        answer("24");
        var plot = new StringBuilder();
        while (has(StatusBit.LACS)) {
            plot.append(read());
        }
        assertThat(plot).contains("PA62,58;", "Simulated").endsWith("PU;");

        takeBusBack();
        assertThat(query(SUPPLY, "SYST:ERR?")).contains("No error");
        assertThat(query(DemoBench.ANALYSER, "ERR?")).isEqualTo("NO ERROR\r\n");
    }

    @Test
    void interfaceClearAbandonsAPlotThatAwaitsAnAnswer() throws Exception {
        becomePlotter(5);
        press();
        assertThat(read() + read()).isEqualTo("IN;SP;OP;");

        takeBusBack();
        assertThat(query(SUPPLY, "*IDN?")).startsWith("Voltwick");
        assertThat(query(DemoBench.ANALYSER, "ERR?")).isEqualTo("NO ERROR\r\n");
    }

    @Test
    void withoutAPlotterThePlotIsDropped() {
        assertThatThrownBy(this::press).hasMessageContaining("no plotter");
        becomePlotter(6);
        assertThatThrownBy(this::press).hasMessageContaining("no plotter");
        ok(Call.ibpad(BOARD, 5));
        assertThat(has(StatusBit.LACS)).isFalse();

        takeBusBack();
        assertThat(query(DemoBench.ANALYSER, "ERR?")).isEqualTo("NO PLOTTER\r\n");
    }

    @Test
    void theKeyIsDeadInRemoteOnlyWithLockout() throws Exception {
        query(DemoBench.ANALYSER, "ID?");
        ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.LLO)));
        ok(Call.ibconfig(BOARD, Option.LON, 1));
        assertThatThrownBy(this::press).hasMessageContaining("lockout");

        ok(Call.ibsre(BOARD, false));
        ok(Call.ibsre(BOARD, true));
        ok(Call.ibcmd(BOARD, Bytes.of(BusCommand.LISTEN + DemoBench.ANALYSER.primary())));
        press();
        assertThat(read()).isEqualTo("IN;SP;");
    }

    @Test
    void aScheduledPressHappensOnceAtTheGivenAddress() throws Exception {
        assertThat(bus().schedulePlotKey(OptionalInt.of(6), never)).contains(DemoBench.ANALYSER);
        becomePlotter(6);
        assertThat(read() + read()).isEqualTo("IN;SP;OP;");

        takeBusBack();
        becomePlotter(6);
        ok(Call.ibtmo(BOARD, Timeout.T1S));
        assertThat(driver.call(Call.ibrd(BOARD, 100), never).count()).isZero();
    }

    @Test
    void otherBenchesHaveNoKey() throws Exception {
        workbench.change(
                workbench.find(InterfaceName.DEMO), SettingChanges.NONE.set(SimulatorProvider.AWKWARD, true), never);

        assertThat(bus().plotKey()).isEmpty();
        assertThat(bus().schedulePlotKey(OptionalInt.empty(), never)).isEmpty();
    }

    private Bus bus() throws GpibException {
        return workbench.bus(workbench.find(InterfaceName.DEMO));
    }

    private void press() throws GpibException {
        bus().plotKey().orElseThrow().press();
    }

    private void becomePlotter(int address) {
        ok(Call.ibrsc(BOARD, false));
        ok(Call.ibpad(BOARD, address));
    }

    private void takeBusBack() {
        ok(Call.ibpad(BOARD, 0));
        ok(Call.ibrsc(BOARD, true));
        ok(Call.ibsic(BOARD));
    }

    private void answer(String text) {
        assertThat(has(StatusBit.TACS)).isTrue();
        ok(Call.ibwrt(BOARD, Bytes.latin1(text + "\r\n")));
    }

    private boolean has(StatusBit bit) {
        return ok(Call.ibwait(BOARD, 0)).status().has(bit);
    }

    private String read() {
        return ok(Call.ibrd(BOARD, 1000)).data().toLatin1();
    }

    private String query(Address address, String command) {
        int device = ok(Call.ibdev(BOARD, address, Timeout.T10S, true, Eos.OFF)).value();
        ok(Call.ibwrt(device, Bytes.latin1(command)));
        return ok(Call.ibrd(device, 100)).data().toLatin1();
    }

    private Result ok(Call call) {
        Result result = driver.call(call, never);
        assertThat(result.failed()).as("%s gave %s", call, result).isFalse();
        return result;
    }
}
