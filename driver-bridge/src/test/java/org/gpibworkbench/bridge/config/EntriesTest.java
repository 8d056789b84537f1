package org.gpibworkbench.bridge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.RandomConfigurations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings, instruments and templates: as they are stored, typed and edited. */
class EntriesTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);
    private static final InterfaceName GPIB5 = new InterfaceName(5);

    @TempDir
    Path folder;

    @Test
    void opensTheStoredFileWithEveryKey() throws Exception {
        Path stored = Path.of(getClass().getResource("version-1-full.yaml").toURI());

        Configuration loaded = new ConfigFile(stored, InterfaceProviders.ALL).load();

        assertThat(ConfigDifference.between(Configuration.DEFAULT, loaded))
                .map(ConfigDifference::toString)
                .containsExactly(
                        "Add interface GPIB0: type native, board 2, library "
                                + stored.resolveSibling("drivers/libgpib.so")
                                + ", primary 21, secondary 3, system-controller false, timeout 3s, autopoll false,"
                                + " auto-identify true, send-eoi false, eos-read true, eos-write true, eos-8bit true,"
                                + " eos-byte 0x0A, timing 350ns, parallel-poll 10us, hs488 4m, assert-ren true,"
                                + " cic-protocol true, board-type ni_usb_b",
                        "Add interface GPIB1: type enet100, host 192.0.2.50, auto-identify false, mac 00:80:2F:12:34:56",
                        "Add interface GPIB2: type enet1000, host enet.example, port 6000, auto-identify false",
                        "Add interface GPIB3: type prologix, serial /dev/ttyUSB0, baud 57600, auto-identify false",
                        "Add interface GPIB4: type vxi11, host 192.0.2.20, gateway-name hpib, auto-identify false",
                        "Add instrument GPIB0::9::0::INSTR: alias mux, note Rack 2, top, timeout 300ms, pause 50ms,"
                                + " identify ID?, write-termination crlf, read-termination 0x03",
                        "Add instrument GPIB3::5::INSTR",
                        "Change template DEV17: timeout default -> 1s",
                        "Add template Keithley 196 DMM: interface GPIB3, primary 7, secondary 0, timeout none,"
                                + " poll-timeout 100ms, send-eoi false, eos-read true, eos-write true, eos-8bit true,"
                                + " eos-byte 0x0D, repeat-addressing true",
                        "Remove template DEV2");
    }

    @Test
    void startsWithNisDefaultTemplates() {
        List<DeviceTemplate> templates = Configuration.DEFAULT.templates();

        assertThat(templates)
                .hasSize(32)
                .allMatch(one -> one.get(Fields.TIMEOUT) == Timeout.T10S && one.get(Fields.SEND_EOI));
        assertThat(Stream.of(0, 9, 15, 16, 31).map(templates::get).map(one -> one.name() + " " + one.resource()))
                .containsExactly(
                        "DEV1 GPIB0::1::INSTR",
                        "DEV10 GPIB0::10::INSTR",
                        "DEV16 GPIB0::16::INSTR",
                        "DEV17 GPIB1::1::INSTR",
                        "DEV32 GPIB1::16::INSTR");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gpib0  | Timeout: 3 s              | timeout           | 3s
            gpib0  | timeout: 2 seconds        | timeout           | 3s
            gpib0  | timeout: T300ms           | timeout           | 300ms
            gpib0  | system_controller: No     | system-controller | false
            gpib0  | eos byte: 0x0a            | eos-byte          | 0x0A
            gpib0  | eos-byte: 010             | eos-byte          | 0x0A
            gpib0  | eos-byte: "\\n"           | eos-byte          | 0x0A
            gpib0  | secondary: 96             | secondary         | 0
            gpib0  | timing: 2 µs              | timing            | 2us
            gpib0  | hs488: Off                | hs488             | off
            gpib::5 | read-termination: "\\r"  | read-termination  | cr
            gpib::5 | read-termination: ;      | read-termination  | 0x3B
            gpib::5 | write-termination: CR+LF | write-termination | crlf
            gpib::5 | write-termination: "\\r\\n" | write-termination | crlf
            gpib::5 | pause: 0.5 s             | pause             | 500ms
            gpib::5 | identify: *IDN?          | identify          | *IDN?
            gpib::5 | identify: no             | identify          | never
            gpib::5 | alias: 3478              | alias             | 3478
            """)
    void readsWhatPeopleType(String name, String line, String key, String expected) throws Exception {
        boolean instrument = name.contains("::");
        Configuration loaded = holding((instrument ? "instruments" : "interfaces") + ":\n  " + name
                        + ":\n    type: native\n    " + line + "\n")
                .load();

        SettingsForm form = instrument
                ? SettingsForm.of(loaded.instruments().get(0), Settings.NONE)
                : SettingsForm.of(loaded.interfaces().get(0));

        assertThat(form.saved().text(form.field(key))).isEqualTo(expected);
        assertThat(form.saved().has(form.field(key))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            templates:/  a: {primary: 31}                         | 2 | primary cannot be "31"
            templates:/  a: {timeout: 3s}                         | 2 | a has no primary address
            templates:/  a: {primary: 1}/  A: {primary: 2}        | 3 | already on line 2
            templates:/  gpib3: {primary: 1}                      | 2 | cannot be a name
            templates:/  DEV1:/    timeout: 3                     | 3 | timeout cannot be "3"
            version: 1/instruments:/  gpib0::5: {alias: dev1}     | 3 | both GPIB0::5::INSTR and a template
            instruments:/  GPIB0::40: {}                          | 2 | out of range
            interfaces:/  GPIB0: {type: vxi11}                    | 2 | needs a host
            interfaces:/  GPIB0: {type: vxi11, host: 10.0.0.256}  | 2 | host cannot be
            interfaces:/  GPIB0: {type: prologix, host: a, serial: b} | 2 | either a host or a serial port
            """)
    void anErrorNamesItsLineAndCause(String text, int line, String cause) {
        assertThatThrownBy(() -> holding(text.replace('/', '\n')).load())
                .hasMessageContainingAll("line " + line + ".", cause);
    }

    @Test
    void renamingAnInterfaceKeepsItsBoardAndCommentsAndUpdatesItsEntries() throws Exception {
        ConfigFile file = holding("""
                interfaces:
                  # The PCI card
                  gpib0:
                    type: native
                    colour: red
                instruments:
                  GPIB0::22: # calibrated
                    alias: dmm
                """);

        Configuration after = file.update(ConfigEdits.change(
                        file.load().interfaces().get(0), SettingChanges.NONE.set(Fields.INTERFACE_NAME, GPIB5)))
                .after();

        assertThat(after.interfaces()).singleElement().matches(bus -> bus.name().equals(GPIB5) && bus.isBoard(0));
        assertThat(after.named("DMM").orElseThrow().title()).isEqualTo("GPIB5::22::INSTR");
        assertThat(after.template("dev16").orElseThrow().resource()).hasToString("GPIB5::16::INSTR");
        assertThat(after.template("dev17").orElseThrow().resource()).hasToString("GPIB1::1::INSTR");
        assertThat(file.path())
                .content()
                .contains("# The PCI card\n  GPIB5:", "colour: red", "GPIB5::22::INSTR: # calibrated");
    }

    @Test
    void clashingNamesAreRefusedInAnyCase() throws Exception {
        ConfigFile file = holding(
                "interfaces: {GPIB0: {type: native}, GPIB5: {type: simulator}}\ninstruments: {GPIB0::22: {alias: dmm}}\n");
        Configuration before = file.load();
        DeviceTemplate first = before.templates().get(0);

        for (ConfigEdit edit : List.of(
                ConfigEdits.change(first, SettingChanges.NONE.set(Fields.TEMPLATE_NAME, "dev2")),
                ConfigEdits.change(first, SettingChanges.NONE.set(Fields.TEMPLATE_NAME, "DMM")),
                ConfigEdits.add(new DeviceTemplate("Dev3", Settings.NONE)),
                ConfigEdits.change(
                        before.instrument(Resource.parse("GPIB0::1")), SettingChanges.NONE.set(Fields.ALIAS, "Dmm")),
                ConfigEdits.change(before.interfaces().get(0), SettingChanges.NONE.set(Fields.INTERFACE_NAME, GPIB5)),
                ConfigEdits.change(
                        before.interfaces().get(0),
                        SettingChanges.NONE.set(Fields.INTERFACE_NAME, InterfaceName.DEMO)))) {
            assertThatThrownBy(() -> file.update(edit)).hasMessageContaining("Choose another name");
        }
        assertThat(file.load()).isEqualTo(before);
    }

    @Test
    void twoEditorsThatStartFromTheSameSettingsBothSucceed() throws Exception {
        ConfigFile file = holding("interfaces: {GPIB0: {type: native}}\n");
        InterfaceConfig seenByBoth = file.load().interfaces().get(0);

        file.update(ConfigEdits.change(seenByBoth, SettingChanges.NONE.set(Fields.TIMEOUT, Timeout.T3S)));
        file.update(ConfigEdits.change(seenByBoth, SettingChanges.NONE.set(Fields.OWN_PRIMARY, 21)));

        assertThat(file.load().settingsOf(GPIB0).toString()).contains("timeout=3s", "primary=21");
    }

    @Test
    void undoRestoresTheTextOrElseTheEntries() throws Exception {
        String text = "interfaces:\n  GPIB0: {type: native} # mine\ninstruments:\n  GPIB0::22: {alias: dmm}\n";
        ConfigFile file = holding(text);
        Configuration before = file.load();
        ConfigEdit removal = ConfigEdits.remove(before.interfaces().get(0));

        file.undo(file.update(removal));
        assertThat(file.path()).hasContent(text);

        SaveResult removed = file.update(removal);
        assertThat(removed.after().instruments()).isEmpty();
        file.update(ConfigEdits.remove(before.templates().get(0)));
        file.undo(removed);
        assertThat(file.load()).isEqualTo(before.without(before.templates().get(0)));

        SaveResult again = file.update(removal);
        file.update(ConfigEdits.add(InterfaceConfig.of(GPIB0, SimulatorProvider.SIMULATOR)));
        assertThatThrownBy(() -> file.undo(again)).hasMessageContaining("GPIB0 has changed since");
    }

    @ParameterizedTest
    @ValueSource(longs = {488, 1975, 1987})
    void anySeriesOfEditsReadsBackAndExports(long seed) throws Exception {
        var random = new RandomConfigurations(seed);
        ConfigFile file = holding("# Lab 2\nowner: physics\n");
        Configuration expected = Configuration.DEFAULT;
        for (int step = 0; step < 100; step++) {
            ConfigEdit edit = random.edit(expected);
            try {
                expected = edit.apply(expected).checked();
            } catch (GpibException refused) {
                continue;
            }
            file.update(edit);

            assertThat(file.load()).isEqualTo(expected);
            assertThat(new ConfigFormat(file.path(), Configuration.DEFAULT, InterfaceProviders.ALL)
                            .read(ConfigFormat.write(expected))
                            .configuration())
                    .isEqualTo(expected);
        }
        assertThat(ConfigDifference.between(Configuration.DEFAULT, expected)).hasSizeGreaterThan(10);
        assertThat(file.path()).content().startsWith("# Lab 2\nowner: physics\n");
    }

    private ConfigFile holding(String text) throws IOException {
        return new ConfigFile(Files.writeString(folder.resolve("config.yaml"), text), InterfaceProviders.ALL);
    }
}
