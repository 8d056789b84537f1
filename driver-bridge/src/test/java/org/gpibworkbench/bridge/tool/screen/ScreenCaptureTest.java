package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.Workbenches;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenCaptureTest extends CaptureFixture {
    private final String bitmap = TestScreens.image("bmp");

    @BeforeEach
    void connect() throws IOException, GpibException {
        use(Workbenches.simulating(cable, folder));
        instrument.sends(true, bitmap);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void restoresSettingsInReverseOrderWhetherOrNotRepliesHaveHeaders(boolean repeatsHeaders) throws GpibException {
        instrument.repeatsHeaders = repeatsHeaders;
        String root = repeatsHeaders ? ":" : "";

        assertWhole(run(AMPLE), bitmap);

        assertThat(instrument.heard)
                .containsExactly(
                        "HARDCOPY:PORT?",
                        "HARDCOPY:PORT GPIB",
                        "HARDCOPY:FORMAT?",
                        "HARDCOPY:FORMAT BMP",
                        "HARDCOPY:LAYOUT?",
                        "HARDCOPY:LAYOUT PORTRAIT",
                        "HARDCOPY START",
                        root + "HARDCOPY:LAYOUT LANDSCAPE",
                        root + "HARDCOPY:FORMAT THINKJET",
                        root + "HARDCOPY:PORT CENTRONICS");
    }

    @Test
    void restoresSettingsWhenNoPictureComes() throws GpibException {
        instrument.sends(true);

        ScreenResult result = run(AMPLE.withStart(Duration.ofMillis(500)));

        assertThat(result.problem().orElseThrow().what()).isEqualTo("The instrument sent no picture.");
        assertThat(instrument.settings).isEqualTo(HardcopyInstrument.SETTINGS);
    }

    @Test
    void warnsOfASettingThatCannotBeRead() throws GpibException {
        instrument.settings.put("HARDCOPY:PORT", "\u00FF");

        ScreenResult result = run(AMPLE);

        assertThat(result.isWhole()).isTrue();
        assertThat(result.warnings()).singleElement().asString().contains("HARDCOPY:PORT", "cannot be restored");
    }

    @Test
    void cleansUpAfterAFailedStepWithTheSameUniqueName() throws GpibException {
        ScreenRecipe recipe = new ScreenRecipes(workbench.file()).parse("""
                files:
                  steps: [{write: 'STORE {unique}'}, {query: '*OPC?'}, {query: 'SILENT?'}, {write: HARDCOPY START}]
                  clean-up: [{write: 'DELETE {unique}'}]
                  timeout: 500ms
                """);

        ScreenResult result = capture().run(recipe, recipe.timing(), ScreenObserver.NONE, stop);

        assertThat(result.problem().orElseThrow().what()).contains("did not answer SILENT?");
        assertThat(String.join(";", instrument.heard)).matches("STORE (\\w{6});\\*OPC\\?;SILENT\\?;DELETE \\1");
    }

    @Test
    void anAbsentInstrumentIsSentNothingMore() throws GpibException {
        target = Target.named("GPIB0::3", workbench.configuration());

        ScreenResult result = capture().run(recipe("agilent-psa"), ScreenObserver.NONE, stop);

        assertThat(result.problem().orElseThrow().code()).contains(ErrorCode.ENOL);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void answersAQueryThatHasNoEoiAndEndsThePlotAtASilence() throws GpibException {
        instrument.sends(false, "OP;", "SP1;PA300,300;PD;PA900,900;");

        ScreenResult result = run(AMPLE.withSilence(Duration.ofMillis(100)));

        assertWhole(result, "IP250,279,10250,7479;OP;SP1;PA300,300;PD;PA900,900;");
        assertThat(result.ending()).isEqualTo(ScreenEnding.SILENCE);
    }

    @Test
    void theNextQueryDiscardsAndReportsTheRestOfAPlotThatHadOnlyPaused() throws GpibException {
        List<Problem> warnings = new CopyOnWriteArrayList<>();
        workbench.warnings().setHandler(warnings::add);

        assertThat(captureUntilAPause().isEndAssumed()).isTrue();
        instrument.isBusy = false;

        assertThat(query("*IDN?")).isEqualTo(HardcopyInstrument.IDENTITY);
        assertThat(warnings).singleElement().asString().contains("rest of a picture", "cut short");
    }

    @Test
    void aPlotThatResumesOnlyAfterTheNextQueryIsNotTakenForTheAnswer() throws GpibException {
        captureUntilAPause();
        instrument.resumesAtMessage = true;

        assertThatThrownBy(() -> query("*IDN?")).hasMessageContaining("in place of the answer");
        instrument.pads = false;
        assertThat(query("*OPC?")).isEqualTo("1\n");
    }

    @Test
    void anUnreadReplyDoesNotBecomePartOfThePicture() throws GpibException {
        workbench
                .bus(workbench.find(target.resource().bus()))
                .exchange(
                        ADDRESS, MessageRequest.write(Bytes.latin1("*OPC?")), target.settings(), transfer -> {}, stop);

        ScreenRecipe typed = ScreenRecipe.sending(List.of(Bytes.latin1("HARDCOPY START")));

        assertWhole(capture().run(typed, AMPLE, ScreenObserver.NONE, stop), bitmap);
    }

    @Test
    void theNextQueryDiscardsEveryRecordThatAStoppedPlotSendsLater() throws GpibException {
        assertThat(query("*IDN?")).isEqualTo(HardcopyInstrument.IDENTITY);
        stopBeforeThePlotBegins();

        assertThat(query("*IDN?")).isEqualTo(HardcopyInstrument.IDENTITY);
        assertThat(instrument.answers).hasSize(2);
    }

    @Test
    void readingOneRecordOfAStoppedPlotLeavesTheRestForTheNextQueryToDiscard() throws GpibException {
        stopBeforeThePlotBegins();

        assertThat(exchange(MessageRequest.read())).isEqualTo("IN;SP;");
        assertThat(query("*IDN?")).isEqualTo(HardcopyInstrument.IDENTITY);
    }

    @Test
    void aNewCaptureDoesNotWarnThatTheRestOfAStoppedOneWasDiscarded() throws GpibException {
        List<Problem> warnings = new CopyOnWriteArrayList<>();
        workbench.warnings().setHandler(warnings::add);
        ScreenRecipe typed = stopBeforeThePlotBegins();

        assertThat(capture()
                        .run(typed, AMPLE, ScreenObserver.NONE, new Cancellation())
                        .isWhole())
                .isTrue();
        assertThat(warnings).isEmpty();
    }

    @Test
    void stopsThroughTheWindowsBoardWhoseSpyShowsTheCalls() throws GpibException {
        List<TracedCall> traced = new CopyOnWriteArrayList<>();
        workbench.tracer().listen(traced::add);
        WindowServer server = WindowServer.start(workbench, System.err::println);
        opened.push(server);
        Waiting.until(server::isServing);
        use(new Workbench(workbench.file(), LibraryLocator.in(List.of())));
        instrument.sends(true, TestScreens.plot(""));
        instrument.pads = true;

        assertThat(runAndStopAfter(6).raw().toLatin1()).isEqualTo("IN;SP;");

        assertLeftAsFound();
        assertThat(traced).extracting(TracedCall::toString).anyMatch(call -> call.contains("HARDCOPY START"));
    }

    @ParameterizedTest
    @EnumSource(
            value = TestLibrary.class,
            names = {"NI4882", "LINUX_GPIB"})
    void readsThroughANativeLibraryAndStopsWithoutRestartingIt(TestLibrary library) throws Exception {
        Path own = Files.createDirectory(folder.resolve("native"));
        library.installIn(own);
        use(new Workbench(
                new ConfigFile(own.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of(own))));
        target = Target.named("GPIB0::22", workbench.configuration());
        MessageSettings settings = target.settings();
        target = new Target(
                target.resource(),
                settings.with(settings.timeout(), Termination.NONE, Eos.endingReadsAt('\n'), settings.count()));
        ScreenRecipe echo = ScreenRecipe.sending(List.of(Bytes.latin1("ECHO " + TestScreens.block(bitmap))));

        assertWhole(capture().run(echo, AMPLE, ScreenObserver.NONE, stop), bitmap);
        String plot = "IN;SP;SP1;PA300,300;PD;\nPA900,900;LBA;OP;B\3OP;";
        ScreenRecipe plotting = ScreenRecipe.sending(List.of(Bytes.latin1("ECHO " + plot)));
        assertWhole(
                capture().run(plotting, AMPLE.withSilence(Duration.ofMillis(100)), ScreenObserver.NONE, stop),
                "IP250,279,10250,7479;" + plot);
        ScreenResult stopped = capture().run(echo, AMPLE, stoppingAfter(1), stop);

        assertThat(stopped.ending()).isEqualTo(ScreenEnding.STOPPED);
        assertThat(stopped.raw().length()).isPositive();
        assertThat(query("*IDN?")).startsWith("Testwell");
    }

    @Test
    void everyRealSampleIsDrawnThroughAGatewayAsItIsFromItsFile() throws Exception {
        Path samples = Path.of(System.getProperty("shared"), "samples", "plots");
        assumeTrue(Files.exists(samples), "The captured plots are not in the samples folder.");
        EnetEmulator gateway = EnetEmulator.enet100(cable);
        opened.push(gateway);
        use(Workbenches.connectedBy(new EnetConnector(gateway.endpoint()), "type: simulator", folder));
        List<Path> files;
        try (Stream<Path> listed = Files.list(samples)) {
            files = listed.filter(file -> file.toString().matches(".*\\.(plt|pcl)"))
                    .toList();
        }
        assertThat(files).hasSize(14);
        ScreenRecipe typed = ScreenRecipe.sending(List.of(Bytes.latin1("HARDCOPY START")));
        for (Path file : files) {
            instrument.sends(true, Files.readString(file, StandardCharsets.ISO_8859_1) + TestScreens.PADDING);
            Picture saved = Pictures.read(file);

            Picture captured = capture()
                    .run(typed, AMPLE, ScreenObserver.NONE, stop)
                    .picture()
                    .orElseThrow();

            assertThat(TestScreens.svg(captured)).as("%s", file).isEqualTo(TestScreens.svg(saved));
            assertThat(captured.isIncomplete()).as("%s", file).isEqualTo(saved.isIncomplete());
        }
        assertThat(instrument.heard).containsOnly("HARDCOPY START");
    }

    @Test
    void triesTheOlderIdentityQueryOnlyIfTheInstrumentHasNoQueryOfItsOwn() throws GpibException {
        cable.attach(Address.of(4), new SimulatedDevice() {
            private final OutputBuffer output = new OutputBuffer();

            @Override
            public void listen(Bytes data, boolean eoi) {
                output.add(
                        Bytes.latin1(data.toLatin1().startsWith("ID?") ? "HP8563E,001\r\n" : "SYNTAX ERROR\r\n"), true);
            }

            @Override
            public DataChunk talk(int limit, Eos eos) {
                return output.take(limit, eos);
            }
        });
        target = Target.named("GPIB0::4", workbench.configuration());

        assertThat(capture().identify(stop).identity().orElseThrow().model()).isEqualTo("8563E");

        workbench.update(ConfigEdits.change(
                workbench.configuration().instrument(target.resource()),
                SettingChanges.NONE.setText(Fields.IDENTIFY, "never")));
        assertThat(capture().identify(stop)).isEqualTo(Identification.NOT_ASKED);
    }

    @Test
    void aRememberedRecipeNeedsApprovalAgainOnceItsCommandsChange() throws GpibException {
        var recipes = new ScreenRecipes(workbench.file());
        assertThat(capture().remembered()).isEmpty();

        capture().remember(recipes.save("mine: {steps: {write: PLOT}}"));
        assertThat(capture().remembered().orElseThrow().isApproved()).isTrue();

        ScreenRecipe edited = recipes.save("mine: {steps: {write: PRINT}}");
        assertThat(capture().remembered()).contains(new RecipeChoice(edited, false));

        recipes.remove("mine");
        assertThat(capture().remembered()).isEmpty();
    }

    /** Captures a plot that pauses after its first record until the test lets it go on. */
    private ScreenResult captureUntilAPause() throws GpibException {
        String first = "SP1;PA300,300;PD;PA900,900;";
        instrument.sends(true, first, "PA1,2,3,4;", "PU;SP0;");
        instrument.pads = true;
        var pauser = new ScreenObserver() {
            @Override
            public void progress(long received, OptionalLong announced) {
                instrument.isBusy = received >= first.length();
            }
        };
        ScreenRecipe typed = ScreenRecipe.sending(List.of(Bytes.latin1("HARDCOPY START")));
        ScreenResult result = capture().run(typed, AMPLE.withSilence(Duration.ofMillis(100)), pauser, stop);
        assertWhole(result, first);
        return result;
    }

    /** Asks for a plot and stops at once, so that the instrument sends all of it later. Returns the recipe. */
    private ScreenRecipe stopBeforeThePlotBegins() throws GpibException {
        instrument.sends(true, TestScreens.plot(""));
        instrument.pads = true;
        instrument.isBusy = true;
        var stopper = new ScreenObserver() {
            @Override
            public void status(String sentence) {
                if (sentence.startsWith("Waiting")) {
                    stop.cancel();
                }
            }
        };
        ScreenRecipe typed = ScreenRecipe.sending(List.of(Bytes.latin1("HARDCOPY START")));
        assertThat(capture().run(typed, AMPLE, stopper, stop).ending()).isEqualTo(ScreenEnding.STOPPED);
        instrument.isBusy = false;
        return typed;
    }
}
