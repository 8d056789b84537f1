package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.demo.SpectrumAnalyser;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.BusOperations;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.FrontPanelInstrument;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wait for a Plot on each kind of adapter. */
class PlotListenerTest extends ListeningFixture {
    private static final String PLOT = "IN;SP1;" + "PU;PA100,100;PD;PA5000,4000;".repeat(100) + "SP0;";

    @ParameterizedTest
    @CsvSource({
        "SIMULATOR, true",
        "GPIB_ETHERNET, true",
        "AR488_0_53_46, true",
        "HS_PLUS, true",
        "HS_UNIT_C, true",
        "KEYSIGHT_82357B, false"
    })
    void receivesEveryByteAndLeavesTheBoardAsItWas(String adapter, boolean canBePlotter) throws Exception {
        connect(adapter);
        assertThat(query(workbench, ANALYSER, "ID?")).contains("SA-180");
        Map<String, Integer> before = stateOf(workbench);

        for (ListenMode mode : canBePlotter ? List.of(ListenMode.TALK_ONLY, PLOTTER) : List.of(ListenMode.TALK_ONLY)) {
            assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
            RunningWait wait = startWait(workbench, mode);
            assertThat(cable.isRemote(ANALYSER) || cable.isRemote(METER)).isFalse();
            pressPlotKey();
            ScreenResult result = wait.result();

            assertThat(result.problem()).isEmpty();
            assertThat(result.warnings()).isEmpty();
            assertThat(result.raw().toLatin1()).startsWith(wholePlot(mode));
            assertThat(stateOf(workbench)).isEqualTo(before);
        }
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"NI4882", "LINUX_GPIB"})
    void aLibraryListensToATalkOnlyInstrument(TestLibrary flavour) throws Exception {
        connect(flavour);
        Map<String, Integer> before = stateWithUnusualSettings();
        TestLibrary.pressPlotKey(library, PLOT);

        ScreenResult result = startWait(workbench, ListenMode.TALK_ONLY).stopAfter(PLOT.length());

        assertThat(result.raw().toLatin1()).isEqualTo(PLOT);
        assertThat(TestLibrary.log(library))
                .containsSubsequence(
                        "ibloc 22",
                        "ibconfig 0 7 0",
                        flavour == TestLibrary.LINUX_GPIB ? "ibcmd 0 5f3f23" : "ibconfig 0 34 1",
                        "ibgts 0 0");
        assertThat(stateOf(workbench)).isEqualTo(before);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void commandBytesHaveATimeoutEvenIfTheBoardHasNone() throws Exception {
        connect("SIMULATOR");
        workbench.update(
                ConfigEdits.change(workbench.find(GPIB0), SettingChanges.NONE.set(Fields.TIMEOUT, Timeout.NONE)));
        query(workbench, METER, "*IDN?");
        List<Call> calls = new CopyOnWriteArrayList<>();
        workbench.tracer().listen(traced -> calls.add(traced.call()));

        startWait(workbench, PLOTTER).stopAfter(0);

        Call limited = Call.ibconfig(0, Option.TMO, Timeout.T3S.code());
        assertThat(calls)
                .containsSubsequence(limited, Call.ibcmd(0, AddressingCommands.NOBODY), limited, Call.ibsic(0))
                .endsWith(Call.ibconfig(0, Option.TMO, Timeout.NONE.code()));
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB32", "LINUX_GPIB"})
    void aLibraryActsAsAPlotter(TestLibrary flavour) throws Exception {
        connect(flavour);
        Map<String, Integer> before = stateWithUnusualSettings();
        TestLibrary.pressPlotKey(library, "OP;" + PLOT);

        ScreenResult result = startWait(workbench, PLOTTER).stopAfter(PLOT.length() + 3);

        assertThat(result.raw().toLatin1()).isEqualTo("IP250,279,10250,7479;OP;" + PLOT);
        assertThat(TestLibrary.log(library))
                .contains("answer "
                        + HexFormat.of()
                                .formatHex(
                                        Bytes.latin1("250,279,10250,7479\r\n").toArray()));
        assertThat(stateOf(workbench)).isEqualTo(before);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aReadThatAtnMakesFailDoesNotEndThePlotButIsReported() throws Exception {
        connect(TestLibrary.LINUX_GPIB, "atn-fails-read");
        TestLibrary.pressPlotKey(library, PLOT);

        ScreenResult result = startWait(workbench, PLOTTER).stopAfter(PLOT.length());

        assertThat(result.raw().toLatin1()).isEqualTo(PLOT);
        assertThat(result.warnings()).map(Problem::what).containsExactly("Part of the plot may be missing.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GPIB_ETHERNET", "AR488_0_53_46"})
    void aPrintWithEveryByteValueAndEoiOnEachRowArrivesUnchanged(String adapter) throws Exception {
        var panel = new FrontPanelInstrument();
        cable.attach(Address.of(3), panel);
        connect(adapter);
        Bytes row = Bytes.latin1("\u001B*b256W")
                .concat(Bytes.of(IntStream.range(0, 256).toArray()));
        Bytes lookalike = Bytes.latin1("\u001B*b14W\n++mode 1\r\n\u001B\u001B\u00EF");
        List<Bytes> records =
                List.of(Bytes.latin1("\u001B*rA"), row, lookalike, row, lookalike, Bytes.latin1("\u001B*rB"));
        Bytes print = Bytes.join(records);

        RunningWait wait = startWait(workbench, ListenMode.TALK_ONLY);
        records.forEach(record -> panel.print(record, true));

        assertThat(wait.stopAfter(print.length()).raw()).isEqualTo(print);
    }

    @ParameterizedTest
    @CsvSource({"OP;, false", "PU;SP0;OE;, true"})
    void aPlotThatEndsWithAQueryOnAPrologixIsWholeOnlyIfItLooksFinished(String end, boolean isWhole) throws Exception {
        connect("GPIB_ETHERNET");

        ScreenResult result = waitForPlotEndingIn(end);

        assertThat(result.isWhole()).isEqualTo(isWhole);
        assertThat(result.problem().toString().contains("nothing after its last query"))
                .isNotEqualTo(isWhole);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void anAr488TakesCommandsAgainSoonWhateverTimeoutItLastHad() throws Exception {
        connect("AR488_0_53");
        query(workbench, METER, "*IDN?");
        bus(workbench).release(METER, new Cancellation());
        assertThat(prologix.setting("read_tmo_ms")).isGreaterThan(4000);

        for (ListenMode mode : List.of(ListenMode.TALK_ONLY, PLOTTER)) {
            RunningWait wait = startWait(workbench, mode);
            // Only at an address does this time limit the instrument's pauses.
            assertThat(prologix.setting("read_tmo_ms")).isEqualTo(mode.isTalkOnly() ? 200 : 4000);
            assertThat(wait.stopAfter(0).warnings()).isEmpty();
            assertThat(prologix.setting("mode")).isOne();
        }
    }

    @Test
    void anAr488ThatHoldsAnUnfetchedAnswerSaysHowToRecover() throws Exception {
        connect("AR488_0_53");
        // This shortens the attempt to connect again.
        workbench.update(
                ConfigEdits.change(workbench.find(GPIB0), SettingChanges.NONE.set(Fields.TIMEOUT, Timeout.T1S)));

        assertThat(waitForPlotEndingIn("OP;").warnings().toString()).contains("could not be put back", "Unplug it");

        prologix.resetBoard();
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aTalkOnlyWaitLeavesAPrologixsAddressAlone() throws Exception {
        connect("GPIB_ETHERNET");
        query(workbench, METER, "*IDN?");

        RunningWait wait = startWait(workbench, ListenMode.TALK_ONLY);
        Waiting.until(() -> prologix.setting("lon") == 1);
        int address = prologix.setting("addr");
        wait.stopAfter(0);

        assertThat(address).isEqualTo(22);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SIMULATOR", "HS_UNIT_B"})
    void anInstrumentMayClearThePlotterFirst(String adapter) throws Exception {
        SimulatedAdapter instrument = SimulatedAdapter.secondController(cable, 21);
        connect(adapter);
        RunningWait wait = startWait(workbench, PLOTTER);

        instrument.configure(Option.SC, 1, Waiting.ample());
        instrument.interfaceClear(Waiting.ample());
        instrument.write(Address.of(5), Bytes.latin1("IN;"), false, Waiting.ample());
        instrument.clear(Address.of(5), Waiting.ample());
        Waiting.until(() -> wait.statuses.contains("Receiving the plot."));
        instrument.write(Address.of(5), Bytes.latin1(PLOT), true, Waiting.ample());

        assertThat(wait.stopAfter(PLOT.length() + 3).raw().toLatin1()).isEqualTo("IN;" + PLOT);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aPrologixGetsItsModeAndAddressBackAndSavesNothing() throws Exception {
        connect("GPIB_ETHERNET");
        query(workbench, METER, "*IDN?");

        RunningWait wait = startWait(workbench, PLOTTER);
        Waiting.until(() -> prologix.setting("mode") == 0 && prologix.setting("addr") == 5);
        wait.stopAfter(0);

        assertThat(List.of("mode", "addr", "lon", "savecfg"))
                .map(prologix::setting)
                .containsExactly(1, 22, 0, 0);
    }

    @Test
    void anNiUsbAdapterUsesListenOnlyModeIfNothingAcceptsCommandBytes() throws Exception {
        cable.setFault(BusFault.NOTHING_POWERED);
        connect("HS_PLUS");
        RunningWait wait = startWait(workbench, ListenMode.TALK_ONLY);
        var panel = new FrontPanelInstrument();
        cable.attach(Address.of(3), panel);
        cable.setFault(BusFault.NONE);

        panel.print(Bytes.latin1(PLOT), true);

        assertThat(wait.stopAfter(PLOT.length()).raw().toLatin1()).isEqualTo(PLOT);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void anAr488KeepsRenReleased() throws Exception {
        connect("AR488_0_53");
        new BusOperations(bus(workbench)).run(BusAction.RELEASE_REN, List.of(), line -> {}, new Cancellation());

        startWait(workbench, ListenMode.TALK_ONLY).stopAfter(0);

        assertThat(new SimulatedAdapter(cable).lines(Waiting.ample()))
                .matches(lines -> !BusLine.REN.isAssertedIn(lines));
    }

    @Test
    void commandBytesThatAnAr488MixesInDoNotSpoilThePlot() throws Exception {
        String commands = "?$T";
        String plot = "SC0,10,0,10;SP1;PA1,1;LBtext\u0003PD;PA9,9;PU;";
        var panel = new FrontPanelInstrument();
        cable.attach(Address.of(3), panel);
        connect("AR488_0_53");

        RunningWait wait = startWait(workbench, ListenMode.TALK_ONLY);
        panel.print(Bytes.latin1(commands + plot), true);
        Picture picture =
                wait.stopAfter(plot.length() + commands.length()).picture().orElseThrow();

        assertThat(picture.drawing())
                .usingRecursiveComparison()
                .isEqualTo(Pictures.read(Bytes.latin1(plot)).drawing());
    }

    @Test
    void aTalkOnlyInstrumentsQueryIsReportedAsUnanswered() throws Exception {
        var panel = new FrontPanelInstrument();
        cable.attach(Address.of(3), panel);
        connect("SIMULATOR");
        panel.print(Bytes.latin1("IN;SP1;PA0,0;PD;PA500,500;OP;"), true);

        var wait = new RunningWait(
                new PlotListener(bus(workbench), ListenMode.TALK_ONLY, NO_GAPS.withSilence(Duration.ofMillis(100))));

        assertThat(wait.result().problem().orElseThrow().what()).contains("OP", "could not be answered");
        assertThat(wait.statuses).last().asString().contains("cannot be answered while it is talk-only");
    }

    @Test
    void aLockoutIsLiftedForTheWaitAndThenRenewed() throws Exception {
        connect("SIMULATOR");
        query(workbench, ANALYSER, "ID?");
        new BusOperations(bus(workbench)).run(BusAction.LOCKOUT, List.of(), line -> {}, new Cancellation());

        RunningWait wait = startWait(workbench, PLOTTER);
        cable.pressPlotKey(ANALYSER);
        assertThat(wait.result().problem()).isEmpty();

        query(workbench, ANALYSER, "ID?");
        cable.pressLocalKey(ANALYSER);
        assertThat(cable.isRemote(ANALYSER)).isTrue();
    }

    @Test
    void aWaitWithATimeoutSaysWhatToSet() throws Exception {
        connect("SIMULATOR");

        ScreenResult result = new PlotListener(
                        bus(workbench), PLOTTER, ScreenTiming.DEFAULT.withStart(Duration.ofMillis(100)))
                .await(ScreenObserver.NONE, new Cancellation());

        assertThat(result.problem().orElseThrow().toString()).contains("No plot came in 100 ms", "address to 5");
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "enet1000", "vxi11"})
    void aNetworkAdapterIsRefusedWithoutConnecting(String kind) throws Exception {
        var lab = new LoopbackLab();
        opened.push(lab);
        connect(lab.start(kind, folder));

        for (ListenMode mode : List.of(ListenMode.TALK_ONLY, PLOTTER)) {
            Problem refusal = PlotListener.refusal(workbench.find(GPIB0), mode).orElseThrow();
            assertThat(refusal.toString()).contains("GPIB0 cannot", "ECAP", "has addressed", "Capture Screen");
            assertThat(startWait(workbench, mode).result().problem()).contains(refusal);
        }
        assertThat(bus(workbench).isConnected(new Cancellation())).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"KEYSIGHT_82357A, 5, always the system controller", "POE, 5, last LF", "AR488_0_53, 0, address 0"})
    void anAdapterThatCannotBeAPlotterSaysWhy(String adapter, int address, String why) throws Exception {
        connect(adapter);

        assertIsRefused(ListenMode.plotterAt(address), why);
    }

    @Test
    void oldPrologixFirmwareSaysWhatToDoInstead() throws Exception {
        connect(Unit.of(PrologixPersonality.GPIB_ETHERNET, PrologixQuirk.LACKS_LON));

        assertIsRefused(ListenMode.TALK_ONLY, "6.102");
    }

    /** Waits as a plotter for an instrument that ends with a query, and never reads the answer. */
    private ScreenResult waitForPlotEndingIn(String end) throws Exception {
        SimulatedAdapter instrument = SimulatedAdapter.secondController(cable, 21);
        var wait =
                new RunningWait(new PlotListener(bus(workbench), PLOTTER, NO_GAPS.withSilence(Duration.ofMillis(200))));
        instrument.configure(Option.SC, 1, Waiting.ample());
        Waiting.until(() -> {
            try {
                instrument.interfaceClear(Waiting.ample());
                instrument.write(
                        Address.of(5), Bytes.latin1("IN;SP1;PA0,0;PD;PA500,500;" + end), true, Waiting.ample());
                return true;
            } catch (AdapterException notYetAtItsAddress) {
                return false;
            }
        });
        ScreenResult result = wait.result();
        assertThat(wait.statuses).contains("Waiting for the instrument to fetch the answer to its query.");
        return result;
    }

    private void assertIsRefused(ListenMode mode, String why) throws GpibException {
        query(workbench, METER, "*IDN?");
        Map<String, Integer> before = stateOf(workbench);

        assertThat(startWait(workbench, mode).result().problem().orElseThrow().toString())
                .contains(mode.refusedBy(GPIB0), "ECAP", why);

        assertThat(stateOf(workbench)).isEqualTo(before);
        assertThat(query(workbench, METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    /** Gives the board another address, an EOS byte that is in the plot, and autopolling, as another program might. */
    private Map<String, Integer> stateWithUnusualSettings() throws GpibException {
        var options = new JobOptions(JobOptions.Kind.BOARD, bus(workbench).timeout(), new Cancellation());
        Map<Option, Integer> settings = Map.of(
                Option.PAD, 3, Option.EOS_BYTE, (int) ';', Option.EOS_READ, 1, Option.EOT, 0, Option.AUTOPOLL, 1);
        bus(workbench).jobs().run(options, board -> {
            for (Map.Entry<Option, Integer> setting : settings.entrySet()) {
                board.require(Call.ibconfig(board.index(), setting.getKey(), setting.getValue()), "Not set.");
            }
            return true;
        });
        query(workbench, METER, "*IDN?");
        return stateOf(workbench);
    }

    /** Returns what the analyser sends, taken straight from another one with no bus between. */
    private static String wholePlot(ListenMode mode) {
        var analyser = new SpectrumAnalyser(SpectrumAnalyser.Ending.ENDLESS_FF, Duration.ZERO);
        analyser.startPlot(!mode.isTalkOnly());
        var plot = new StringBuilder(mode.isTalkOnly() ? "" : "IP250,279,10250,7479;");
        while (plot.indexOf("\u00FF") < 0) {
            String sent = analyser.talk(1024, Eos.OFF).data().toLatin1();
            plot.append(sent);
            if (analyser.awaitsAnswer()) {
                analyser.listen(Bytes.latin1(sent.equals("OP;") ? "250,279,10250,7479\r\n" : "24\r\n"), true);
            }
        }
        return plot.substring(0, plot.indexOf("\u00FF"));
    }
}
