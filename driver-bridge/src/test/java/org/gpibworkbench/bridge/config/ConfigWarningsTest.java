package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigWarningsTest {
    private static final String PLAIN = """
            interfaces:
              GPIB1: {type: vxi11, host: gateway.test}
            instruments:
              GPIB1::22::INSTR:
                alias: dmm
                read-termination: lf
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version: 1/instrument:/  GPIB0::5: {}                    | 2 | Did you mean instruments?
            interfaces:/  GPIB0:/    type: native/    timout: 1s     | 4 | Did you mean timeout?
            instruments:/  GPIB0::5:/    read-terminator: lf         | 3 | Did you mean read-termination?
            templates:/  DEV5: {eoi: no}                             | 2 | Did you mean send-eoi?
            templates:/  DEV5: {timeout_ms: 5}                       | 2 | Did you mean timeout?
            templates:/  DEV5: {colour: red}                         | 2 | The keys here are interface, primary
            templates:/  DEV5: {read-termination: lf}                | 2 | It belongs to an instrument.
            interfaces:/  GPIB0: {type: native, baud: 9600}          | 2 | It belongs to an interface of type prologix.
            interfaces:/GPIB0: {type: native}                        | 2 | belongs one level below interfaces
            instruments:/  GPIB0::5:/    templates: {}               | 3 | It belongs at the top level
            instruments:/  GPIB0::5:/    identify: \u201CID?\u201D   | 3 | U+201C
            instruments:/  GPIB0::5:/    alias: \u2018dmm\u2019      | 3 | U+2018
            instruments:/  GPIB0::5:/    identify: ID?<br>           | 3 | HTML
            """)
    void aMistakeIsReportedWithItsLine(String lines, int line, String hint) throws Exception {
        assertThat(holding(lines.replace('/', '\n')).warnings())
                .singleElement()
                .asString()
                .contains("on line " + line + " of " + file(), hint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1.yaml", "version-1-full.yaml"})
    void whatTheWorkbenchWritesHasNoWarnings(String name) throws Exception {
        Configuration stored =
                new ConfigFile(Path.of(getClass().getResource(name).toURI()), InterfaceProviders.ALL).load();

        assertThat(holding(ConfigFormat.write(stored)).warnings()).isEmpty();
    }

    @Test
    void theMachinesFileIsCheckedToo() throws Exception {
        Path machine = Files.writeString(folder.resolve("machine.yaml"), "lockd: true\n");

        assertThat(new ConfigFile(file(), Optional.of(machine), InterfaceProviders.ALL).warnings())
                .singleElement()
                .asString()
                .contains("machine.yaml", "Did you mean locked?");
    }

    @Test
    void aFloodOfWarningsIsCutShort() throws Exception {
        String keys = IntStream.range(0, 50).mapToObj(n -> "key" + n + ": 1\n").collect(Collectors.joining());

        assertThat(holding(keys).warnings()).hasSize(21).last().asString().contains("30 more warnings");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                " |\u00A0",
                "  |\u00A0 ",
                " |\u2002",
                ": |: \u00A0",
                "'\n'|'\u00A0\n'",
                "'\n'|'\u200B\n'",
                "-|\u2011",
                "alias|\u200Balias"
            })
    void pastedSpacesAndDashesWorkAndCanBeSaved(String plain, String pasted) throws Exception {
        Configuration expected = holding(PLAIN).load();
        ConfigFile file = holding(PLAIN.replace(plain, pasted));

        assertThat(file.load()).isEqualTo(expected);
        assertThat(file.warnings()).isEmpty();

        ConfigEntry meter = expected.instruments().get(0);
        ConfigEdit edit =
                ConfigEdits.change(meter, SettingChanges.NONE.set(Fields.NOTE, "\u00A0Range:\u00A010\u00A0V\u00A0"));
        file.update(edit);
        assertThat(new ConfigFile(file(), InterfaceProviders.ALL).load()).isEqualTo(edit.apply(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ```yaml/version: 1/```                                  | Markdown code fence
            interfaces:/&nbsp;&nbsp;GPIB0: x/ y: z                  | HTML
            interfaces:/  GPIB0: {type: \u201Cnative\u201D}         | U+201C
            interfaces:/  GPIB0:/    type\uFF1A native              | U+FF1A
            interfaces:/  GPIB1: {type: vxi11, host: lab\u2013gw}   | U+2013
            interfaces:/  GPIB0:/    tpye: native                   | "tpye" on line 3 is not known. Did you mean type?
            interfaces:/  GPIB1: {type: vxi11, hostname: gw}        | Did you mean host?
            templates:/  meter: {primry: 22}                        | Did you mean primary?
            """)
    void anErrorNamesWhatWasPastedOrMisspelt(String lines, String cause) throws Exception {
        assertThatThrownBy(holding(lines.replace('/', '\n'))::load).hasMessageContaining(cause);
    }

    @Test
    void aPastedCharacterOnAGoodLineIsNotBlamedForTheNextLine() throws Exception {
        assertThatThrownBy(holding("instruments:\n  GPIB0::5:\n    note: \u201Cold\u201D\n    timeout: soon")::load)
                .hasMessageContaining("line 4")
                .hasMessageNotContaining("U+201C");
    }

    @Test
    void anAliasWithANoBreakSpaceIsFoundByAPlainOne() throws Exception {
        assertThat(holding(PLAIN.replace("dmm", "old\u00A0meter")).load().named("old meter"))
                .isPresent();
    }

    @Test
    void aFileIsParsedAgainOnlyWhenItHasChanged() throws Exception {
        ConfigFile file = holding(PLAIN);
        Configuration first = file.load();
        assertThat(file.load()).isSameAs(first);

        Files.writeString(file(), PLAIN.replace("dmm", "dvm"));

        assertThat(file.load().named("dvm")).isPresent();
    }

    private Path file() {
        return folder.resolve("config.yaml");
    }

    private ConfigFile holding(String text) throws IOException {
        return new ConfigFile(Files.writeString(file(), text), InterfaceProviders.ALL);
    }
}
