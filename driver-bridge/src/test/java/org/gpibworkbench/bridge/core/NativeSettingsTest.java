package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigDifference;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.gpibconf.ImportSource;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saved settings and templates reach a native library. */
class NativeSettingsTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);
    private static final String EVERY_SETTING = """
            interfaces:
              GPIB0: {type: native, primary: 21, secondary: 2, system-controller: yes, timeout: 1s, autopoll: no,
                send-eoi: no, eos-read: yes, eos-write: yes, eos-8bit: yes, eos-byte: 200, timing: 350ns,
                parallel-poll: 10us, hs488: 4, assert-ren: yes, cic-protocol: yes}
            """;

    @TempDir
    Path folder;

    private Workbench workbench;

    @AfterEach
    void close() {
        if (workbench != null) {
            workbench.close();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NI4882", "GPIB32", "LINUX_GPIB"})
    void everySettingArrivesOnEveryOpenAndARefusalIsNamed(TestLibrary flavour) throws Exception {
        Path library = flavour.installIn(folder);
        open(EVERY_SETTING);

        LiveSettings live = bus().liveSettings(new Cancellation());
        bus().exchange(
                        Address.of(22),
                        MessageRequest.write(Bytes.latin1("CRASH")),
                        MessageSettings.DEFAULT,
                        transfer -> {},
                        new Cancellation());
        bus().availability(new Cancellation());
        bus().availability(new Cancellation());

        for (String option : List.of(
                "1 21", "2 98", "10 1", "3 11", "7 0", "4 0", "12 1", "13 1", "14 1", "15 200", "17 3", "25 1", "31 4",
                "11 1", "8 1")) {
            // Taking charge for HS488 asserts REN too.
            assertThat(TestLibrary.log(library))
                    .as(option)
                    .filteredOn(("ibconfig 0 " + option)::equals)
                    .hasSize(flavour == TestLibrary.LINUX_GPIB && option.equals("11 1") ? 4 : 2);
        }
        Settings saved = workbench.find(GPIB0).settings();
        assertThat(saved.only(live.values()::has).without(Fields.CIC_PROTOCOL))
                .isEqualTo(live.values().without(Fields.CIC_PROTOCOL));
        assertThat(live.values().toString()).contains("primary=21", "eos-byte=0xC8", "timing=350ns");
        if (flavour == TestLibrary.GPIB32) {
            assertThat(bus().refusal()).isEmpty();
        } else {
            assertThat(bus().refusal().orElseThrow().what()).isEqualTo("The driver of GPIB0 refused cic-protocol.");
            assertThat(live.unavailable()).containsOnlyKeys(Fields.CIC_PROTOCOL);
        }
    }

    @Test
    void aRefusedSettingIsReportedAsAWarningOnce() throws Exception {
        TestLibrary.NI4882.installIn(folder, "no-hs488");
        open("");
        List<Problem> warnings = new ArrayList<>();
        workbench.warnings().setHandler(warnings::add);
        workbench.change(workbench.find(GPIB0), SettingChanges.NONE.set(Fields.HS488, 2), new Cancellation());

        bus().availability(new Cancellation());
        bus().availability(new Cancellation());

        assertThat(warnings).extracting(Problem::what).containsExactly("The driver of GPIB0 refused hs488.");
    }

    @Test
    void whatWasNeverSavedIsLeftAloneAndAChangeArrivesAtOnce() throws Exception {
        Path library = TestLibrary.NI4882.installIn(folder, "no-hs488");
        open("");

        LiveSettings live = bus().liveSettings(new Cancellation());
        assertThat(live.values().get(Fields.TIMEOUT)).isEqualTo(Timeout.T3S);
        assertThat(live.serialNumber()).isEqualTo("01ABCDEF");
        assertThat(TestLibrary.log(library)).noneMatch(line -> line.startsWith("ibconfig"));

        workbench.change(
                workbench.find(GPIB0),
                SettingChanges.NONE.set(Fields.OWN_PRIMARY, 5).set(Fields.HS488, 2),
                new Cancellation());
        assertThat(bus().availability(new Cancellation()).address()).hasValue(5);
        assertThat(bus().refusal().orElseThrow().toString()).contains("hs488", "HS488 cable length", "ECAP");

        workbench.change(
                workbench.find(GPIB0),
                SettingChanges.NONE.reset(Fields.OWN_PRIMARY).reset(Fields.HS488),
                new Cancellation());
        assertThat(bus().availability(new Cancellation()).address()).hasValue(0);
        assertThat(bus().refusal()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NI4882", "GPIB32", "LINUX_GPIB", "ADLINK", "SIMULATOR"})
    void ibfindOpensATemplateWithItsSettings(String kind) throws Exception {
        boolean simulated = kind.equals("SIMULATOR");
        if (!simulated) {
            TestLibrary.valueOf(kind).installIn(folder);
        }
        open(
                "interfaces:\n  GPIB4: {type: " + (simulated ? "simulator" : "native") + ", board: 0}\ntemplates:\n"
                        + "  My Meter: {interface: GPIB4, primary: 22, timeout: 1s, poll-timeout: 3s, eos-read: yes, eos-byte: ',', repeat-addressing: yes}\n");
        var never = new Cancellation();

        try (Driver driver = workbench.driver()) {
            int meter = driver.call(Call.ibfind("my meter"), never).value();
            driver.call(Call.ibwrt(meter, Bytes.latin1("*IDN?\n")), never);

            assertThat(driver.call(Call.ibrd(meter, 100), never).data().toLatin1())
                    .matches("[\\w ]+,");
            driver.call(Call.ibonl(meter, true), never);
            assertThat(Stream.of(Option.TMO, Option.SPOLL_TIME, Option.READDR, Option.BNA)
                            .map(option -> driver.call(Call.ibask(meter, option), never)
                                    .value()))
                    .containsExactly(11, 12, 1, 4);
            assertThat(driver.call(Call.ibfind("gpib4"), never).value()).isEqualTo(4);
            assertThat(driver.call(Call.ibfind("nobody"), never))
                    .matches(result ->
                            result.value() == -1 && result.failedWith(ErrorCode.EDVR) && result.count() == 0xE0140035);
            driver.call(Call.ibonl(meter, false), never);
            assertThat(driver.call(Call.ibclr(meter), never).error()).contains(ErrorCode.EHDL);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NI4882", "GPIB32"})
    void theTemplatesOfNiAreReadWithNoBusTraffic(TestLibrary flavour) throws Exception {
        Path library = flavour.installIn(folder);
        open("");

        ImportSource.Import read = workbench
                .templatesInDriver(List.of("meter", "nobody"), new Cancellation())
                .over(Configuration.DEFAULT);

        assertThat(ConfigDifference.between(Configuration.DEFAULT, read.result()))
                .map(ConfigDifference::toString)
                .containsExactly(
                        "Change template DEV3: timeout default -> 1s",
                        "Add template meter: interface GPIB0, primary 22, eos-read true, eos-byte 0x0A");
        assertThat(read.warnings().toString()).contains("nobody", "renamed");
        assertThat(TestLibrary.log(library)).allMatch(line -> line.matches("(ibfind|ibask|ibonl) .*"));
    }

    @Test
    void linuxGpibIsNotAskedForNames() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder);
        open("");

        assertThatThrownBy(() -> workbench.templatesInDriver(List.of(), new Cancellation()))
                .hasMessageContaining("gpib.conf");
        assertThat(TestLibrary.log(library)).isEmpty();
    }

    private void open(String configuration) throws IOException {
        workbench = new Workbench(
                new ConfigFile(Files.writeString(folder.resolve("config.yaml"), configuration), InterfaceProviders.ALL),
                LibraryLocator.in(List.of(folder)));
    }

    private Bus bus() throws GpibException {
        return workbench.bus(workbench.find(GPIB0));
    }
}
