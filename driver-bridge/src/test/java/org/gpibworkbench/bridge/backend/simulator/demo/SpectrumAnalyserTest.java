package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.demo.SpectrumAnalyser.Ending;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumAnalyserTest {
    private static final String CORNERS = "250,279,10250,7479";

    private SpectrumAnalyser analyser = new SpectrumAnalyser(Ending.SILENCE, Duration.ZERO);

    @ParameterizedTest
    @ValueSource(strings = {"ID?", "*IDN?"})
    void isIdentifiedByEitherQuery(String query) {
        Identification identification = Identification.ofReply(query, Bytes.latin1(query(query)));

        assertThat(identification.summary()).isEqualToIgnoringCase("Ashgrove SA-180");
    }

    @Test
    void theMarkerFindsTheCarrierAndItsSidebands() {
        assertThat(query("cf 100.1mhz; sp 500KHZ;MKPK;CF?;SP?;MKF?").lines())
                .containsExactly("100100000", "500000", "100000000");
        assertThat(Double.parseDouble(query("MKA?"))).isCloseTo(-20, within(0.1));
        assertThat(Double.parseDouble(query("MKN 100.15MHZ;MKA?"))).isCloseTo(-44, within(0.1));
        assertThat(query("TRA?").split(",", -1)).hasSize(401).contains("-20.00");
    }

    @ParameterizedTest
    @CsvSource({
        "CF 2GHZ,OUT OF RANGE",
        "CF 1E999,OUT OF RANGE",
        "CF 5DBM,UNKNOWN UNIT",
        "CF,UNKNOWN COMMAND",
        "*RST,UNKNOWN COMMAND",
        "MKOFF;MKA?,MARKER OFF"
    })
    void aBadCommandSetsAnErrorAndChangesNothing(String command, String error) {
        assertThat(query(command)).isEmpty();

        assertThat(analyser.serialPoll()).hasValue(32);
        assertThat(query("ERR?;ERR?;CF?").lines()).containsExactly(error, "NO ERROR", "100000000");
    }

    @Test
    void aPlotStopsAtEachQueryAndEndsWithoutPuttingThePenAway() {
        assertThat(records("PLOT;")).containsExactly("IN;SP;", "OP;");
        assertThat(records(CORNERS)).containsExactly("OS;");
        List<String> records = records("24");

        assertThat(records).hasSizeGreaterThan(50).allMatch(record -> record.length() <= 80);
        assertThat(String.join("", records))
                .contains("LBSimulated\3", "SP1;", "SP2;", "SP3;", "SP4;")
                .doesNotContain("SP0", "SP;")
                .endsWith("PU;");
    }

    @Test
    void aPlotFollowsTheSettingsAndIsScaledToThePlottersAnswer() {
        write("CF 200MHZ;SP 20KHZ;RL -30;MKOFF");

        assertThat(plot("0,0,640,480"))
                .contains("PA62,58;PD;PA62,408;", "CENTER 200 MHz", "SPAN 20 kHz", "REF -30.0 dBm")
                .doesNotContain("MKR");
        assertThat(plot("1000,2000,7400,6800")).contains("PA1620,2580;PD;PA1620,6080;");
    }

    @Test
    void thePauseFollowsTheQueryInsideALabelAndAnAnswerToThatAbandonsThePlot() {
        analyser = new SpectrumAnalyser(Ending.SILENCE, Duration.ofHours(1));

        assertThat(plot(CORNERS)).endsWith("LBTX TEST;OP;");
        assertThat(records(CORNERS)).isEmpty();
        assertThat(query("ERR?")).isEqualTo("UNKNOWN COMMAND\r\n");
    }

    @Test
    void aCommandOrADeviceClearAbandonsAPlot() {
        records("PLOT;");
        assertThat(records("ID?")).containsExactly("ASHGROVE SA-180\r\n");

        write("PRINT;");
        analyser.clear();
        assertThat(analyser.talk(100, Eos.OFF)).isEqualTo(DataChunk.SILENCE);
    }

    @Test
    void endlessFillerFollowsAPlotUntilTheNextMessage() {
        analyser = new SpectrumAnalyser(Ending.ENDLESS_FF, Duration.ZERO);

        assertThat(plot(CORNERS)).endsWith("PU;");
        for (int i = 0; i < 1000; i++) {
            assertThat(analyser.talk(2, Eos.OFF)).isEqualTo(new DataChunk(Bytes.of(0xFF, 0xFF), false));
        }
        assertThat(query("CF?")).isEqualTo("100000000\r\n");
    }

    @Test
    void aPrintHasTheEndSequenceAndALineFeedInsideARow() {
        List<String> records = records("PRINT;");

        assertThat(records.get(0)).endsWith("\33*rA");
        assertThat(records.subList(1, records.size() - 1))
                .hasSize(481)
                .allMatch(row -> row.startsWith("\33*b80W") && row.length() == 86)
                .anyMatch(row -> row.contains("\33*rB\n"));
        assertThat(records.get(records.size() - 1)).startsWith("\33*rB");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"CF 0;SP 1.8GHZ;RL -100;MKN 0", "CF 1799.999999MHZ;SP 10.001KHZ;RL -100;MKN 1.8GHZ", "RL 30"})
    void theScreenFitsThePrintAtTheLimitsOfTheSettings(String settings) {
        assertThat(query(settings + ";ERR?")).isEqualTo("NO ERROR\r\n");
        assertThat(records("PRINT")).hasSize(483);
    }

    private void write(String message) {
        analyser.listen(Bytes.latin1(message + "\r\n"), true);
    }

    private String query(String message) {
        return String.join("", records(message));
    }

    private String plot(String corners) {
        return query("PLOT;") + query(corners) + query("24");
    }

    /** Writes a message, and reads for as long as the analyser sends records that end with EOI. */
    private List<String> records(String message) {
        write(message);
        return Stream.generate(() -> analyser.talk(Integer.MAX_VALUE, Eos.OFF))
                .takeWhile(DataChunk::eoi)
                .map(chunk -> chunk.data().toLatin1())
                .toList();
    }
}
