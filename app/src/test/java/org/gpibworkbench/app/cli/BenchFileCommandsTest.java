package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchFileCommandsTest extends CommandLineTest {
    private static final String BENCH = """
            spec: 1.1
            devices:
              oven:
                dialogues:
                  - {q: '*IDN?', r: 'Kilnworth,OV-2,77,1.0'}
                  - {q: 'BAD?', r: RANDOM}
            resources: {'GPIB::4': {device: oven}, ASRL3: {device: oven}}
            """;

    @Test
    void aBenchIsAddedScannedAndQueried() throws Exception {
        Path file = Files.writeString(folder.resolve("Oven.yaml"), BENCH);

        assertThat(add(file).err()).contains("GPIB1::1::INSTR is oven, from ASRL3.", "GPIB1::4::INSTR is oven.");
        assertThat(run("scan", "GPIB1", "--json").json())
                .extracting(found -> found.get("identity"))
                .containsExactly("Kilnworth,OV-2,77,1.0", "Kilnworth,OV-2,77,1.0");
        assertThat(run("interfaces", "--json").json().get(0)).containsEntry("bench", file.toString());
        assertThat(run("interfaces").out()).contains("Simulated bench " + file);
        Run raised = run("query", "GPIB1::4", "BAD?");
        assertThat(raised.status()).isEqualTo(1);
        assertThat(raised.err()).contains(file + " has a problem on line 6.");
    }

    @Test
    void aBadFileIsRefusedWhenItIsAddedSetOrOpened() throws Exception {
        Path file = Files.writeString(folder.resolve("oven.yaml"), BENCH);
        assertThat(add(file).status()).isZero();
        String saved = Files.readString(config());
        Files.writeString(file, BENCH.replace("q: 'BAD?', ", ""));

        assertThat(List.of(
                        run("add", "GPIB2", "--type", "simulator", "--bench", file.toString()),
                        run("set", "GPIB99", "bench=" + file),
                        run("scan", "GPIB1"),
                        run("query", "GPIB1::4", "*IDN?")))
                .allSatisfy(refused -> {
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err()).contains(file + " has a problem on line 6.");
                });
        assertThat(config()).hasContent(saved);
    }

    @Test
    void theDemoBenchKeepsAFaultUntilItIsEnded() {
        assertThat(run("set", "GPIB99", "fault=ndac-held").status()).isZero();
        assertThat(run("scan", "GPIB99").err()).contains("every address answers");

        assertThat(run("set", "GPIB99", "fault=fire").err()).contains("Use one of: none, not-system-controller");
        assertThat(run("set", "GPIB99", "fault=none").status()).isZero();
        assertThat(run("scan", "GPIB99", "--no-identify").out()).contains("GPIB99::22::INSTR");
    }

    @Test
    void anImportTellsOfABenchFileThatIsNotHere() throws Exception {
        Path file = Files.writeString(folder.resolve("oven.yaml"), BENCH);
        add(file);
        Path exported =
                Files.writeString(folder.resolve("exported.yaml"), run("export").out());
        run("remove", "GPIB1");
        Files.delete(file);

        assertThat(run("import", exported.toString()).err()).contains("The bench of GPIB1, " + file + ", is not on");
    }

    private Run add(Path bench) {
        return run("add", "GPIB1", "--type", "simulator", "--bench", bench.toString());
    }
}
