package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsCommandsTest extends CommandLineTest {
    private static final String GPIB_CONF = """
            # Rack 2\r
            interface { minor = 0 pad = 0 master = yes board_type = "ni_pci" irq = 5 }\r
            device { minor = 0 name = "My Meter" pad = 22 timeout = T1s }\r
            """;

    @Test
    void getPrintsWhatSetSaved() {
        assertThat(ok("get", "gpib99", "timeout")).isEqualTo("10s\n");

        assertThat(run("set", "GPIB99", "timeout=2 s", "PAD=21").err()).contains("timeout is 3s");

        assertThat(ok("get", "GPIB99", "timeout")).isEqualTo("3s\n");
        assertThat(ok("get", "GPIB99")).contains("primary=21\n", "timing=500ns\n");
        assertThat(ok("get", "GPIB99::5", "timeout")).isEqualTo("3s\n");
        assertThat(run("get", "GPIB99", "timing", "--explain").out()).contains("Bus timing (T1)", "Default: 500ns");
        ok("set", "GPIB99", "timeout=default");
        assertThat(ok("get", "GPIB99")).contains("primary=21\n", "timeout=10s\n");
        ok("set", "GPIB99", "--defaults");
        assertThat(ok("get", "GPIB99", "primary")).isEqualTo("0\n");
    }

    @Test
    void anInstrumentsSettingsShapeItsQueries() {
        ok("set", "GPIB99::16", "alias=Old Meter", "timeout=100ms", "identify=never");
        assertThat(run("read", "old meter").err()).contains("within 100 ms");

        ok("set", "old meter", "read-termination=lf");
        assertThat(ok("read", "OLD METER")).startsWith("NDCV").endsWith("\r\n");
        assertThat(run("read", "old meter", "--eos", "none").status()).isEqualTo(1);
        assertThat(run("scan", "GPIB99", "--json").json().get(5))
                .containsEntry("alias", "Old Meter")
                .containsEntry("reply", "");

        ok("remove", "old meter");
        assertThat(run("read", "old meter").status()).isEqualTo(2);
        assertThat(ok("get", "GPIB99::16", "read-termination")).isEqualTo("lf\n");
    }

    @Test
    void templatesAreListedMadeRenamedAndUsed() {
        assertThat(run("templates", "--json").json())
                .hasSize(32)
                .element(16)
                .satisfies(template -> assertThat(template)
                        .containsEntry("name", "DEV17")
                        .containsEntry("interface", "GPIB1")
                        .containsEntry("primary", 1)
                        .containsEntry("secondary", null)
                        .containsEntry("timeout", "10s"));

        ok("set", "dev5", "name=mux", "interface=gpib99", "primary=9", "secondary=0");
        ok("set", "supply", "interface=GPIB99", "primary=5");
        ok("set", "mux 2", "--from", "mux", "secondary=1");
        ok("set", "dmm", "--from", "GPIB99::22");
        ok("remove", "DEV6");

        assertThat(Stream.of("MUX", "mux 2", "dmm").map(name -> ok("query", name, "*IDN?")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("SX-20"),
                        second -> assertThat(second).contains("SX-8"),
                        third -> assertThat(third).contains("DM-650"));
        assertThat(ok("templates")).contains("supply", "GPIB99::9::0::INSTR").doesNotContain("DEV5 ", "DEV6 ");
        assertThat(run("templates", "--restore", "--json").json()).hasSize(36);
    }

    @ParameterizedTest
    @CsvSource({
        "set DEV1 primary=31, primary cannot be",
        "set DEV1 timeout=3s colour=red, has no setting",
        "set DEV1 timeout, is not KEY=VALUE",
        "set DEV1 name=dev2, exists already",
        "set DEV1 name=, cannot be a name",
        "set GPIB99::5 alias=DEV1, cannot be the name of both",
        "set nobody timeout=3s, does not name",
        "set GPIB99 name=GPIB3, keeps its name",
        "set GPIB99 type=native, add a new interface",
        "set GPIB99, nothing to set",
        "get DEV1 --live, Only an interface",
        "import absent.yaml, no such file",
        "export --format ini, not a format",
        "restore, is not broken",
        "add GPIB1 --type vxi11, needs a host",
        "add GPIB1 --type prologix --host a --serial b, either a host or",
        "add GPIB1 --type enet100 --host a:5000, The port is a separate setting",
        "add GPIB1 --type enet100 --serial b, has no serial"
    })
    void badInputIsExplainedAndChangesNothing(String command, String cause) {
        Run run = run(command.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(config()).doesNotExist();
    }

    @Test
    void aRefusedSettingIsNamedWhereverTheDriverIsOpened() {
        Path library = TestLibrary.NI4882.installIn(folder, "no-hs488");

        assertThat(run("set", "GPIB0", "hs488=4", "timing=2us").err()).contains("refused hs488", "ECAP");

        assertThat(TestLibrary.log(library)).contains("ibconfig 0 17 1");
        Run query = run("query", "GPIB0::22", "*IDN?");
        assertThat(query.status()).isZero();
        assertThat(query.err()).containsOnlyOnce("refused hs488");
        assertThat(ok("get", "GPIB0", "timeout", "--live")).isEqualTo("3s\n");
    }

    @Test
    void anExportBringsAnotherMachineToTheSameState() throws Exception {
        ok("add", "GPIB3", "--type", "simulator");
        ok("set", "GPIB3::22", "alias=dmm", "note=5 µs: \"fast\" # really");
        ok("set", "GPIB3", "name=GPIB4");
        ok("remove", "DEV9");
        Path file = Files.write(folder.resolve("bench.yaml"), ok("export").getBytes(StandardCharsets.ISO_8859_1));
        Configuration original = new ConfigFile(config(), InterfaceProviders.ALL).load();
        Files.delete(config());

        assertThat(ok("import", file.toString(), "--dry-run")).contains("Add interface GPIB4", "Remove template DEV9");
        assertThat(config()).doesNotExist();
        ok("set", "DEV1", "timeout=1s");
        ok("import", file.toString());
        assertThat(ok("get", "DEV1", "timeout")).isEqualTo("1s\n");
        ok("import", file.toString(), "--replace");

        assertThat(new ConfigFile(config(), InterfaceProviders.ALL).load()).isEqualTo(original);
        assertThat(ok("query", "dmm", "*IDN?")).contains("DM-650");
    }

    @Test
    void aGpibConfGoesInAndOut() throws Exception {
        TestLibrary.LINUX_GPIB.installIn(folder);
        Path file = Files.writeString(folder.resolve("gpib.conf"), GPIB_CONF);

        assertThat(run("import", file.toString()).err()).contains("Warning: Line 1", "CR LF", "# does not start");
        assertThat(ok("query", "my meter", "*IDN?")).startsWith("Testwell,DM-1");
        assertThat(ok("export", "--format", "gpib.conf")).contains("name = \"My Meter\"", "board_type = \"ni_pci\"");

        ok("set", "my meter", "timeout=10s");
        assertThat(ok("export", "--update", file.toString(), "--dry-run"))
                .contains("+device { minor = 0 name = \"My Meter\" pad = 22 timeout = T10s }");
        assertThat(file).hasContent(GPIB_CONF);
        ok("export", "--update", file.toString());
        assertThat(file).content().startsWith("// Rack 2\n").contains("irq = 5", "T10s");
    }

    @Test
    void theTemplatesOfNiComeFromItsDriver() {
        TestLibrary.NI4882.installIn(folder);

        ok("import", "--from-driver", "meter");

        assertThat(ok("get", "meter", "primary")).isEqualTo("22\n");
    }

    @Test
    void aBrokenFileIsLeftAloneUntilItIsRestored() throws Exception {
        ok("set", "DEV1", "timeout=1s");
        Files.writeString(config(), "templates:\n  DEV1: {timeout: soon}\n");

        assertThat(run("set", "DEV2", "timeout=1s").err()).contains("line 2", "soon", "gpibctl restore");
        ok("restore");

        assertThat(ok("get", "DEV1", "timeout")).isEqualTo("1s\n");
        assertThat(folder.resolve("config.yaml.broken")).content().contains("soon");
    }

    @Test
    void twoProcessesChangeDifferentSettingsAtOnce() throws Exception {
        Process first = start(List.of(), "set", "GPIB99", "timeout=1s");
        Process second = start(List.of(), "set", "GPIB99", "primary=21");

        assertThat(List.of(first.waitFor(), second.waitFor())).containsOnly(0);
        assertThat(ok("get", "GPIB99")).contains("timeout=1s", "primary=21");
    }
}
