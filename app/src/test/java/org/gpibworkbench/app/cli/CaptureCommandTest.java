package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.InputBuffer;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CaptureCommandTest extends CommandLineTest {
    private static final String SCOPE = "GPIB99::7";
    private static final String PLOT = "IN;SP1;PA0,0;PD;PA900,900;PU;";

    private Path png;

    @BeforeEach
    void nameOutput() {
        png = folder.resolve("screen.png");
    }

    @Test
    void choosesARecipeAndShowsItsCommandsOnlyTheFirstTime() {
        Run first = run("capture", SCOPE, "--output=" + png);
        Run second = run("capture", SCOPE, "--output=" + png);

        assertThat(List.of(first, second)).extracting(Run::status).containsOnly(0);
        assertThat(first.err())
                .containsSubsequence("*IDN?", "DISP:DATA? PNG", "Not tested on real hardware", "Simulated", "Wrote");
        assertThat(second.err()).doesNotContain("*IDN?", "DISP:DATA?");
        assertThat(ok("get", SCOPE, "screen-recipe")).startsWith("demo-oscilloscope@");
    }

    @Test
    void theRawBytesOfAPlotDrawTheSamePicture() {
        Path raw = folder.resolve("screen.plt");
        Path again = folder.resolve("again.png");

        Run capture = run("capture", "GPIB99::18", "--output=" + png, "--raw=" + raw);
        String labels = ok("render", raw.toString(), "--output=" + again, "--text");

        assertThat(capture.status()).isZero();
        assertThat(capture.err()).contains("no sign of an end", "--silence");
        assertThat(raw).content().startsWith("IP250,279,10250,7479;IN;SP;OP;");
        assertThat(labels).contains("CENTER", ";OP;");
        assertThat(again).hasSameBinaryContentAs(png);
    }

    @Test
    void aReplyThatIsNoPictureIsSavedAndFails() {
        Path raw = folder.resolve("reply.bin");

        Run run = run("capture", SCOPE, "--send", "*OPC?", "*IDN?", "--timeout=1s", "--output=" + png, "--raw=" + raw);

        assertThat(run.status()).isOne();
        assertThat(raw).content().startsWith("Quillhaven");
        assertThat(png).doesNotExist();
        assertThat(config()).doesNotExist();
    }

    @Test
    void aSettingThatCannotBeRestoredFailsThoughThePictureIsWritten() throws IOException {
        Files.writeString(
                folder.resolve("recipes.yaml"),
                "recipes: {mine: {steps: [{set: NO:SUCH ON}, {write: 'DISP:DATA? PNG'}], timeout: 1s}}");

        Run run = run("capture", SCOPE, "--recipe=mine", "--output=" + png);

        assertThat(run.err()).contains("NO:SUCH", "cannot be restored", "Wrote");
        assertThat(run.status()).isOne();
    }

    @Test
    void anUnknownInstrumentIsSentNoRecipe() {
        Run run = run("capture", "GPIB99::22", "--output=" + png);

        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("None matches its identity", "--send");
    }

    @Test
    void aMistakeInTheOptionsIsFoundBeforeAnythingIsSent() {
        String output = "--output=" + png;

        assertThat(List.of(
                        run("capture", SCOPE),
                        run("capture", SCOPE, "--output=" + folder.resolve("screen.jpg")),
                        run("capture", SCOPE, output, "--raw=" + png),
                        run("capture", SCOPE, output, "--raw=" + folder),
                        run("capture", SCOPE, output, "--silence=3"),
                        run("capture", SCOPE, output, "--recipe=tek-tdz"),
                        run("capture", SCOPE, output, "--send="),
                        run("capture", SCOPE, output, "--recipe=tek-tds", "--send=X")))
                .allSatisfy(run -> {
                    assertThat(run.status()).as(run.err()).isEqualTo(2);
                    assertThat(run.err()).startsWith("gpibctl: ");
                });
    }

    @Test
    void aPrintedRecipeCanBeEditedAndUsed() throws IOException {
        String text = ok("recipes", "demo-oscilloscope", "--yaml").replace("DATA? PNG", "DATA?");
        Files.writeString(folder.resolve("recipes.yaml"), text);

        assertThat(ok("recipes"))
                .containsPattern("^demo-oscilloscope +your own")
                .containsPattern("tek-tds +built-in");
        assertThat(ok("recipes", "demo-oscilloscope")).contains("  DISP:DATA?\n");
        assertThat(run("capture", SCOPE, "--output=" + png).err()).contains("  DISP:DATA?\n", "Wrote");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It needs signals and GNU env.")
    void ctrlCKeepsWhatCameAndRestoresTheSetting() throws Exception {
        var bus = new SimulatedBus();
        var output = new OutputBuffer();
        List<String> heard = new CopyOnWriteArrayList<>();
        var isWaiting = new AtomicBoolean();
        var input = new InputBuffer(
                message -> {
                    heard.add(message.strip());
                    output.add(
                            Bytes.latin1(Map.of("GRAT?", "GRAT OFF\r\n", "PLOT?", PLOT + "OS;")
                                    .getOrDefault(message.strip(), "")),
                            true);
                    isWaiting.compareAndSet(false, message.startsWith("24"));
                },
                () -> {});
        bus.attach(Address.of(4), new SimulatedDevice() {
            @Override
            public void listen(Bytes data, boolean eoi) {
                input.add(data, eoi);
            }

            @Override
            public DataChunk talk(int limit, Eos eos) {
                return output.take(limit, eos);
            }
        });
        Files.writeString(
                folder.resolve("recipes.yaml"),
                "recipes: {mine: {steps: [{set: GRAT ON}, {write: 'PLOT?'}], silence: 100s}}");
        try (PrologixEmulator adapter = PrologixEmulator.ethernet(bus)) {
            ok(
                    "add",
                    "GPIB0",
                    "--type=prologix",
                    "--host=" + adapter.endpoint().host(),
                    "--port=" + adapter.endpoint().port());
            // A build that runs in the background ignores SIGINT, and its children would inherit that.
            List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
            command.addAll(commandLine(
                    Gpibctl.class,
                    List.of("-XX:TieredStopAtLevel=1"),
                    "capture",
                    "GPIB0::4",
                    "--recipe=mine",
                    "--output=" + png));
            Process process = new ProcessBuilder(command).start();
            try {
                Waiting.until(isWaiting::get);
                new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                        .start()
                        .waitFor();

                assertThat(errorOutput(process)).contains("was stopped", "Wrote " + png + ", but part");
                assertThat(process.waitFor()).isNotZero();
                Waiting.until(() -> heard.contains("GRAT OFF"));
                assertThat(png).isNotEmptyFile();
            } finally {
                process.destroyForcibly();
            }
        }
    }
}
