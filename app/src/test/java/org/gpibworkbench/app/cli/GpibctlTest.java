package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpibctlTest extends CommandLineTest {
    @Test
    void aBenchmarkEndsWithItsRateAndStopsAtAFailure() {
        assertThat(ok("benchmark", "GPIB99::22", "--count", "20"))
                .startsWith("20 queries in ")
                .matches("(?s).*median .*\n[\\d.]+ requests/s\n");

        Run silent = run("benchmark", "GPIB99::19", "--timeout", "30ms");
        assertThat(silent.status()).isEqualTo(1);
        assertThat(silent.out()).isEmpty();
        assertThat(run("benchmark", "GPIB99::22", "--count", "0").status()).isEqualTo(2);

        ok("set", "GPIB99::22", "identify=never");
        assertThat(run("benchmark", "GPIB99::22").err()).contains("--send");
        assertThat(ok("benchmark", "GPIB99::22", "--count", "1", "--send", "READ?"))
                .startsWith("1 query in ");
    }

    @Test
    void queriesTheDemoBenchAndSaysThatItIsSimulated() {
        Run run = run("query", "gpib99::22", "MEAS:VOLT?");

        assertThat(run.status()).isZero();
        assertThat(Double.parseDouble(run.out())).isBetween(4.9, 5.1);
        assertThat(run.err()).startsWith("Simulated");
    }

    @Test
    void scansAndIdentifiesTheDemoBench() {
        List<Map<String, Object>> found = run("scan", "--json").json();

        assertThat(found)
                .extracting(listener -> listener.get("resource"))
                .containsExactly(
                        "GPIB99::5::INSTR",
                        "GPIB99::7::INSTR",
                        "GPIB99::9::0::INSTR",
                        "GPIB99::9::1::INSTR",
                        "GPIB99::9::2::INSTR",
                        "GPIB99::16::INSTR",
                        "GPIB99::18::INSTR",
                        "GPIB99::19::INSTR",
                        "GPIB99::22::INSTR");
        assertThat(found.get(6)).containsEntry("identity", "Ashgrove,SA-180,AG180417,2.6");
        assertThat(found.get(8))
                .containsEntry("identity", "Larkfield Instruments,DM-650,LF220417,2.14")
                .containsEntry("secondary", null)
                .containsEntry("simulated", true);
        assertThat(found.get(5)).containsEntry("identity", null);
        assertThat((String) found.get(5).get("reply")).startsWith("NDCV").endsWith("\r\n");
        assertThat(run("scan", "GPIB99", "--no-identify").out()).contains("GPIB99::22::INSTR      Simulated\n");
    }

    @Test
    void aNamedLibraryIsAddedUsedAndRemoved() {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder.resolve("my drivers"));
        assertThat(run("add", "gpib4", "--type", "native", "--board", "0", "--library", library.toString())
                        .status())
                .isZero();

        assertThat(run("interfaces", "--json").json().get(0))
                .containsEntry("name", "GPIB4")
                .containsEntry("state", "ready")
                .containsEntry("library", library.toString());
        assertThat(run("scan", "GPIB4", "--json").json())
                .hasSize(4)
                .allMatch(listener -> listener.get("identity") == null);
        assertThat(TestLibrary.log(library)).noneMatch(line -> line.startsWith("ibwrt "));
        assertThat(run("scan", "GPIB4", "--identify").out())
                .contains("GPIB4::9::3::INSTR     Testwell,SW-3,0001,1.0\n");
        assertThat(run("query", "GPIB4::22", "*IDN?")).isEqualTo(new Run(0, "Testwell,DM-1,0001,1.0\n", ""));

        assertThat(run("remove", "GPIB4").status()).isZero();
        assertThat(run("interfaces").out()).doesNotContain("GPIB4");
    }

    @Test
    void aWriteSendsExactlyTheBytesAndReturnsToLocal() {
        Path library = TestLibrary.NI4882.installIn(folder);

        assertThat(run("write", "GPIB0::22", "--termination", "crlf", "--", "-\\xFF"))
                .isEqualTo(new Run(0, "", ""));
        assertThat(run("write", "GPIB0::22", "@a\\n").status()).isZero();

        assertThat(TestLibrary.log(library))
                .containsSubsequence("ibwrt 22 2dff0d0a", "ibloc 22", "ibwrt 22 40610a", "ibloc 22");
    }

    @Test
    void aMessageMayStartWithADash() {
        Path library = TestLibrary.NI4882.installIn(folder);

        assertThat(run("write", "GPIB0::22", "-X1", "--timeout=1s")).isEqualTo(new Run(0, "", ""));

        assertThat(TestLibrary.log(library)).contains("ibwrt 22 2d58310a");
    }

    @Test
    void aPipeGetsExactBytesAndATerminalGetsEscapes() {
        TestLibrary.GPIB32.installIn(folder);

        assertThat(run(false, "query", "GPIB0::22", "ECHO \\x1B[2J\\xFF").out()).isEqualTo("\033[2J\377\n");
        assertThat(run(true, "query", "GPIB0::22", "ECHO \\x1B[2J\\xFF").out()).isEqualTo("\\x1B[2J\\xFF\n");
    }

    @Test
    void aTimeoutPrintsWhatArrivedAndEosAvoidsIt() {
        Run timedOut = run("read", "GPIB99::16", "--timeout", "100ms");

        assertThat(timedOut.status()).isEqualTo(1);
        assertThat(timedOut.out()).startsWith("NDCV").endsWith("\r\n");
        assertThat(timedOut.err()).contains("EABO", "100 ms");
        assertThat(run("read", "GPIB99::16", "--eos", "lf").status()).isZero();
        assertThat(run("read", "GPIB99::16", "--count", "4").out()).isEqualTo("NDCV");
    }

    @Test
    void outputSavesExactBytesAndAFailureLeavesTheFileAlone() throws IOException {
        Path file = folder.resolve("screen.bin");
        assertThat(run("query", "GPIB99::3", "*IDN?", "--output", file.toString())
                        .status())
                .isEqualTo(1);
        assertThat(file).doesNotExist();

        assertThat(run("query", "GPIB99::7", "DISP:DATA?", "--output", file.toString())
                        .out())
                .isEmpty();
        byte[] block = Files.readAllBytes(file);
        int header = 2 + block[1] - '0';
        assertThat(ImageIO.read(new ByteArrayInputStream(block, header, block.length - header))
                        .getWidth())
                .isGreaterThan(100);

        assertThat(run("read", "GPIB99::19", "--timeout", "10ms", "--output", file.toString())
                        .status())
                .isEqualTo(1);
        assertThat(file).hasBinaryContent(block);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query GPIB99::31 *IDN?                        | 2 | Primary address 31 is out of range
            query GPIB99::9::96 *IDN?                     | 2 | Use 0 instead
            query GPIB99::0 *IDN?                         | 2 | belongs to GPIB99 itself
            query GPIB99::3 *IDN?                         | 1 | (ENOL)
            query GPIB0::22 *IDN?                         | 2 | There is no interface GPIB0
            query GPIB99::22 A\\q                         | 2 | is not known
            query GPIB99::22                              | 2 | gpibctl query --help
            read GPIB99::22 --timeout soon                | 2 | is not a timeout
            read GPIB99::22 --eos 256                     | 2 | is not a byte
            read GPIB99::22 --count 0                     | 2 | from 1 up
            read GPIB99::22 --output /no/such/folder/x    | 2 | Its folder does not exist
            scan COM1                                     | 2 | Use GPIB0 to GPIB99
            write GPIB99::19 --tiemout                    | 2 | gpibctl write --help
            add GPIB1 --type pigeon                       | 2 | type cannot be
            add GPIB1 --type native --board 100           | 2 | board cannot be
            add GPIB1 --type native --library /no/such.so | 2 | does not exist
            add GPIB1 --type simulator --board 1          | 2 | Leave out
            add GPIB99 --type simulator                   | 2 | demo bench
            remove GPIB1                                  | 2 | not in the configuration
            frobnicate                                    | 2 | gpibctl --help
            """)
    void badInputGetsOneClearMessage(String arguments, int status, String message) {
        Run run = run(arguments.split(" ", -1));

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).containsOnlyOnce("gpibctl: ").doesNotContain("Exception");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLibraryForAnotherProcessorIsRefused() throws IOException {
        Path library = TestLibrary.NI4882.installIn(folder.resolve("other"));
        byte[] elf = Files.readAllBytes(library);
        elf[18] = 3; // The header's machine: 32-bit x86.
        Files.write(library, elf);

        Run run = run("add", "GPIB0", "--type", "native", "--library", library.toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("32-bit x86");
        assertThat(folder.resolve("config.yaml")).doesNotExist();
    }

    @Test
    void anInterfaceWithoutItsDriverIsListedAndFailsAlone() {
        assertThat(run("add", "GPIB0", "--type", "native").status()).isZero();
        assertThat(run("add", "GPIB0", "--type", "simulator").err()).contains("exists already");

        assertThat(run("interfaces").out()).containsPattern("GPIB0 +native +unavailable");
        Run scan = run("scan", "--no-identify");
        assertThat(scan.status()).isEqualTo(1);
        assertThat(scan.err()).contains("No GPIB driver is installed");
        assertThat(scan.out()).contains("GPIB99::22::INSTR").doesNotContain("GPIB0");
    }

    @ParameterizedTest
    @CsvSource({"empty-bus, 0, No instruments found", "ndac-held, 1, Too many listeners"})
    void aFruitlessScanSaysWhy(String scenario, int status, String message) {
        TestLibrary.LINUX_GPIB.installIn(folder, scenario);

        Run run = run("scan", "GPIB0", "--json");

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.json()).isEmpty();
        assertThat(run.err()).contains(message);
    }

    @Test
    void aBrokenConfigurationIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("config.yaml"), "version: 1\n\tinterfaces:");

        Run run = run("add", "GPIB1", "--type", "simulator");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("config.yaml", "line 2");
        assertThat(file).hasContent("version: 1\n\tinterfaces:");
    }

    @Test
    void blockKeepsThePayloadAloneAndSaysWhenThereIsNone() throws Exception {
        Path picture = folder.resolve("screen.png");

        ok("query", "GPIB99::7", "DISP:DATA?", "--block", "--eos", "lf", "--output", picture.toString());

        assertThat(Files.readString(picture, StandardCharsets.ISO_8859_1))
                .startsWith("\u0089PNG\r\n")
                .endsWith("IEND\u00AEB`\u0082");
        assertThat(ok("query", "GPIB99::7", "WAV:POIN 500;DATA?", "--block")).hasSize(500);
        assertThat(run("query", "GPIB99::7", "*IDN?", "--block"))
                .matches(run -> run.status() == 1 && run.err().contains("It begins: Quillhaven"));
        assertThat(run("query", "GPIB99::7", "WAV:DATA?", "--block", "--count", "99")
                        .err())
                .contains("bytes short");
    }

    @Test
    void aTimeoutGivesTheCommandThatFixesIt() {
        assertThat(run("read", "GPIB99::16", "--timeout", "100ms").err())
                .contains("gpibctl set GPIB99::16::INSTR read-termination=lf");
    }

    @Test
    void helpAndVersionGoToStandardOutput() {
        assertThat(run("--help").out()).contains("interfaces", "add", "remove", "scan", "query", "write", "read");
        assertThat(run("query", "--help").out()).containsSubsequence("--timeout", "TARGET", "TEXT");
        assertThat(run("--version").out()).matches("gpibctl \\d+\\.\\d+\\.\\d+\\R");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "On Windows, a process that is stopped runs no shutdown hook.")
    void aRealProcessLoadsNoJavaFxAndReturnsToLocalWhenStopped() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder);
        run("add", "GPIB0", "--type", "native", "--library", library.toString());
        Path classes = folder.resolve("classes.log");
        Process process =
                start(List.of("-Xlog:class+load:file=" + classes), "query", "GPIB0::7", "A?", "--timeout", "none");
        try {
            while (process.isAlive() && TestLibrary.log(library).stream().noneMatch(line -> line.startsWith("ibrd "))) {
                process.waitFor(20, TimeUnit.MILLISECONDS);
            }
        } finally {
            process.destroy();
        }
        process.waitFor();

        assertThat(TestLibrary.log(library)).contains("ibloc 7");
        assertThat(Files.readString(classes)).contains("QueryCommand").doesNotContain(" javafx.");
    }
}
