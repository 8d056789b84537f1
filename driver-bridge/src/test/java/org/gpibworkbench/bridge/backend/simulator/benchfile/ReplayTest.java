package org.gpibworkbench.bridge.backend.simulator.benchfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays tables of resource, command and reply. State carries from row to row. */
class ReplayTest {
    @Test
    void followsTheRulesOfTheFormat() throws Exception {
        Path lab = Path.of(getClass().getResource("lab.yaml").toURI());

        assertThat(replay(lab, Map.of("GPIB0::6::2", "\\r", "ASRL", "\\r\\n"))).isEqualTo(45);
    }

    @ParameterizedTest
    @CsvSource({
        "pyvisa_sim_default, \\r\\n, 113",
        "pyvisa_sim_channels, \\r\\n, 43",
        "qcodes_stahl, \\r, 10",
        "qcodes_keysight_b220x, \\n, 88",
        "qcodes_keithley_2450, \\n, 23",
        "qcodes_cryo4g, \\n, 24",
        "qcodes_contrib_hp8594e, \\n, 10",
        "ni_visa_dmm, \\n, 13",
        "basil_keithley_2410, \\r\\n, 9",
        "tm_devices_smu6430_bus, \\n, 19"
    })
    void answersAsPyvisaSimDidForOtherPeoplesFiles(String name, String serialTerminator, int rows) throws Exception {
        Path sample = Path.of(System.getProperty("shared"), "samples", "pyvisa-sim", name + ".yaml");
        assumeTrue(Files.exists(sample), "The sample files are not part of the project.");

        assertThat(replay(sample, Map.of("ASRL", serialTerminator))).isEqualTo(rows);
    }

    /** Commands end with LF, except to resources whose names start as given. Returns the number of rows. */
    private static int replay(Path file, Map<String, String> terminators) throws Exception {
        var desk = new BenchFileFixture(file);
        Map<String, Address> addresses = desk.bench.placements().stream()
                .collect(Collectors.toMap(
                        placement -> withoutDefaults(placement.resource()), BenchFile.Placement::address));
        List<String> rows = Files.readAllLines(Path.of(file.toString().replace(".yaml", ".expected.tsv")));
        for (int i = 0; i < rows.size(); i++) {
            String[] row = rows.get(i).split("\t", -1);
            String terminator = terminators.keySet().stream()
                    .filter(row[0]::startsWith)
                    .map(terminators::get)
                    .findAny()
                    .orElse("\\n");
            assertThat(desk.exchange(addresses.get(withoutDefaults(row[0])), row[1] + terminator))
                    .as("row %d: %s", i + 1, rows.get(i))
                    .isEqualTo(Escapes.parse(row[2]).toString());
        }
        return rows.size();
    }

    private static String withoutDefaults(String resource) {
        return resource.replaceFirst("^([A-Z]+)0", "$1").replaceAll("::(inst0|0|INSTR)\\b", "");
    }
}
