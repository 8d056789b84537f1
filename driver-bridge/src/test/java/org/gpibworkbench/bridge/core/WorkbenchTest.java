package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The workbench on a machine with, and without, a native driver. */
class WorkbenchTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);

    @TempDir
    Path folder;

    private Workbench workbench;

    @BeforeEach
    void open() {
        workbench = new Workbench(
                new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL),
                LibraryLocator.in(List.of(folder)));
    }

    @AfterEach
    void close() {
        workbench.close();
    }

    @Test
    void aProgramGetsTheErrnoOfABoardThatWillNotOpen() {
        TestLibrary.LINUX_GPIB.installIn(folder, "denied");

        try (Driver driver = workbench.driver()) {
            Result refused = driver.call(Call.ibsic(0), new Cancellation());

            assertThat(refused.error()).contains(ErrorCode.EDVR);
            assertThat(refused.count()).isEqualTo(13);
        }
    }

    @Test
    void withNoDriverThereIsOnlyTheDemoBenchAndGpib0IsAnError() throws GpibException {
        InterfaceInventory inventory = workbench.inventory(new Cancellation());

        assertThat(inventory.interfaces()).containsExactly(InterfaceProviders.DEMO);
        assertThat(inventory.driver().problem().orElseThrow().remedy()).containsIgnoringCase("install");
        assertThatThrownBy(() -> workbench.find(GPIB0)).hasMessageContaining("no interface GPIB0");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void boardsAppearUnderTheirOwnNumbers(TestLibrary library) throws Exception {
        library.installIn(folder, "boards 1 3");

        assertThat(names()).containsExactly("GPIB1", "GPIB3", "GPIB99");
        assertThat(bus(new InterfaceName(3)).availability(new Cancellation()).address())
                .hasValue(0);
        assertThat(bus(GPIB0)
                        .availability(new Cancellation())
                        .problem()
                        .orElseThrow()
                        .what())
                .isEqualTo("GPIB0 is not available.");
    }

    @Test
    void aBoardThatIsConfiguredUnderAnotherNameIsListedOnce() throws Exception {
        TestLibrary.NI4882.installIn(folder);
        workbench.add(
                InterfaceConfig.of(new InterfaceName(5), NativeProvider.NATIVE).with(Fields.BOARD, 0),
                new Cancellation());

        assertThat(names()).containsExactly("GPIB5", "GPIB99");
    }

    @Test
    void amongSeveralDriversTheOneWithABoardIsUsed() throws Exception {
        TestLibrary.NI4882.installIn(folder, "boards");
        Path withBoard = TestLibrary.GPIB32.installIn(folder);

        assertThat(workbench
                        .inventory(new Cancellation())
                        .driver()
                        .library()
                        .orElseThrow()
                        .file())
                .isEqualTo(withBoard);
        assertThat(bus(GPIB0).availability(new Cancellation()).driver()).contains(withBoard.toString());
    }

    @Test
    void aScanSendsNoDataAndSkipsTheBoardsOwnAddress() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder);

        assertThat(bus(GPIB0).scan(found -> {}, new Cancellation()).listeners()).hasSize(4);
        assertThat(TestLibrary.log(library))
                .noneMatch(line -> line.matches("(ibwrt|ibclr|ibtrg|Send|ibln 0 0) .*"))
                .anyMatch(line -> line.startsWith("ibln 0 1 "))
                .contains("ibloc 22");
    }

    @ParameterizedTest
    @EnumSource(names = {"NI4882", "LINUX_GPIB"})
    void anEmptyBusGivesCausesAndRemedies(TestLibrary library) throws Exception {
        library.installIn(folder, "empty-bus");

        ScanResult scan = bus(GPIB0).scan(found -> {}, new Cancellation());

        assertThat(scan.outcome()).isEqualTo(ScanResult.Outcome.NOTHING_FOUND);
        assertThat(scan.advice().orElseThrow().toString()).contains("No instruments found", "powered", "cables");
    }

    @ParameterizedTest
    @CsvSource({"no-ndac, ECAP", "not-system-controller, ESAC", "denied, EDVR"})
    void aBoardThatCannotScanSaysSo(String scenario, ErrorCode code) throws Exception {
        TestLibrary.LINUX_GPIB.installIn(folder, scenario);

        assertThatThrownBy(() -> bus(GPIB0).scan(found -> {}, new Cancellation()))
                .isInstanceOfSatisfying(
                        GpibException.class, e -> assertThat(e.problem().code()).contains(code));
    }

    @Test
    void aCrashCostsOneOperationAndTheWriteIsNotRepeated() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder);

        Transfer crashed = bus(GPIB0)
                .exchange(
                        Address.of(22),
                        MessageRequest.query(Bytes.latin1("CRASH")),
                        MessageSettings.DEFAULT,
                        transfer -> {},
                        new Cancellation());

        assertThat(crashed.problem().orElseThrow().code()).contains(ErrorCode.EDVR);
        assertThat(TestLibrary.log(library))
                .filteredOn(line -> line.startsWith("ibwrt "))
                .hasSize(1);
        assertThat(bus(GPIB0)
                        .identify(TestBackends.at(Address.of(22)), new Cancellation())
                        .summary())
                .isEqualTo("Testwell DM-1");
    }

    @Test
    void aCancelledProbeDoesNotReportBoardsAsGone() {
        TestLibrary.NI4882.installIn(folder);
        var cancellation = new Cancellation();
        cancellation.cancel();

        assertThatThrownBy(() -> workbench.inventory(cancellation)).hasMessageContaining("cancelled");
        assertThatThrownBy(() -> bus(GPIB0).availability(cancellation)).hasMessageContaining("cancelled");
    }

    @Test
    void automaticIdentificationIsKeptPerInterface() throws Exception {
        TestLibrary.NI4882.installIn(folder);
        assertThat(workbench.find(GPIB0).get(Fields.AUTO_IDENTIFY)).isFalse();
        assertThat(workbench.find(InterfaceName.DEMO).get(Fields.AUTO_IDENTIFY)).isTrue();

        workbench.change(
                workbench.find(GPIB0), SettingChanges.NONE.set(Fields.AUTO_IDENTIFY, true), new Cancellation());
        workbench.change(
                InterfaceProviders.DEMO, SettingChanges.NONE.set(Fields.AUTO_IDENTIFY, false), new Cancellation());

        assertThat(workbench.configuration().interfaces())
                .extracting(config -> config.get(Fields.AUTO_IDENTIFY))
                .containsExactly(true, false);
    }

    private Bus bus(InterfaceName name) throws GpibException {
        return workbench.bus(workbench.find(name));
    }

    private List<String> names() throws GpibException {
        return workbench.inventory(new Cancellation()).interfaces().stream()
                .map(config -> config.name().toString())
                .toList();
    }
}
