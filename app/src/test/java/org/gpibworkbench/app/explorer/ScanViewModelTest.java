package org.gpibworkbench.app.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanViewModelTest extends ExplorerTestBase {
    private static final String AWKWARD = "interfaces: {GPIB99: {type: simulator, awkward: true}}";

    @Test
    void aScanListsTheListenersInOrderAndIdentifiesASimulatedBench() {
        demo().scanner().scan();

        assertThat(addresses(demo())).hasSize(9).containsSubsequence("5", "9:1", "22");
        assertThat(instrument("22").title().getValue()).endsWith("DM-650");
        assertThat(statusMessage()).isEqualTo("9 instruments on GPIB99");
    }

    @Test
    void withAutomaticIdentificationOffNothingIsIdentifiedUntilAsked() throws Exception {
        demo().scanner().saveAutoIdentify(false);
        demo().scanner().scan();
        InstrumentViewModel meter = instrument("22");

        assertThat(saved().settingsOf(InterfaceName.DEMO).get(Fields.AUTO_IDENTIFY))
                .isFalse();
        assertThat(meter.summary().getValue()).isEqualTo("Listening, not identified");

        meter.identify();

        assertThat(meter.title().getValue()).endsWith("DM-650");
        assertThat(instrument("5").title().getValue()).isEqualTo("Instrument at 5");
    }

    @Test
    void aSettingThatCannotBeSavedIsPutBack() throws Exception {
        configure("interfaces: [");

        demo().scanner().saveAutoIdentify(false);

        assertThat(demo().scanner().autoIdentifyProperty().get()).isTrue();
        assertThat(demo().problemProperty().get()).isNotNull();
        assertThat(configFile()).hasContent("version: 1\ninterfaces: [\n");
    }

    @Test
    void aSecondScanIsIgnoredWhileOneIsRunning() {
        background.hold();

        demo().scanner().scan();
        demo().scanner().scan();

        assertThat(jobs.running()).hasSize(1);
        background.release();
        assertThat(demo().scanner().busyProperty().get()).isFalse();
    }

    @Test
    void aCancelledScanKeepsTheListAndTheInterfaceStaysReady() {
        instrument("3");
        background.hold();

        demo().scanner().scan();
        jobs.running().get(0).cancellation().cancel();
        background.release();

        assertThat(demo().problemProperty().get().what()).contains("cancelled");
        assertThat(instrument("3").needsAttention().getValue()).isFalse();
        assertThat(demo().status().summary().getValue()).isEqualTo("Ready");
    }

    @Test
    void aConfiguredInstrumentThatAScanMissesStaysListedButIsNotPolled() {
        InstrumentViewModel absent = instrument("3");

        demo().scanner().scan();

        assertThat(demo().instruments()).contains(absent);
        assertThat(absent.note().getValue()).isEqualTo("not found");
        assertThat(demo().instrumentList().presentAddresses()).hasSize(9).doesNotContain(Address.of(3));
    }

    @Test
    void theNextLaunchListsTheLastScanAsNotYetSeen() {
        demo().scanner().scan();

        openWorkbench();
        launch();

        assertThat(demo().instruments()).hasSize(9);
        assertThat(instrument("22").summary().getValue()).endsWith("DM-650 (not yet seen)");
    }

    @Test
    void anotherBenchDoesNotInheritTheLastScan() throws Exception {
        demo().scanner().scan();
        InstrumentViewModel saved = instrument("22");

        configure(AWKWARD + "\ninstruments: {'GPIB99::22::INSTR': {}}");

        assertThat(demo().instruments()).containsExactly(saved);
        assertThat(saved.summary().getValue()).isEqualTo("Not identified (not yet seen)");
        assertThat(demo().scanner().scannedProperty().get()).isFalse();
    }

    @Test
    void theNextLaunchListsTheLastScanOnlyForTheSameBench() throws Exception {
        demo().scanner().scan();
        Files.writeString(configFile(), AWKWARD);
        openWorkbench();
        launch();
        assertThat(demo().instruments()).isEmpty();

        demo().scanner().scan();
        List<String> awkward = addresses(demo());
        openWorkbench();
        launch();

        assertThat(addresses(demo())).isNotEmpty().isEqualTo(awkward);
    }

    @Test
    void theFirstReleasesCacheIsListedUntilTheBenchChanges() throws Exception {
        Files.writeString(folder.resolve("config.yaml.scans"), "GPIB99.simulator.22=\n");
        openWorkbench();
        launch();
        assertThat(addresses(demo())).containsExactly("22");

        configure(AWKWARD);

        assertThat(demo().instruments()).isEmpty();
    }

    @Test
    void anAdapterThatOnlyChangesItsAddressKeepsItsInstruments() throws Exception {
        String box = "interfaces: {GPIB0: {type: enet100, mac: '00:80:2f:01:02:03', host: %s}}";
        configure(box.formatted("127.0.0.1"));
        bus(GPIB0).instrumentList().list(Address.of(7));

        configure(box.formatted("127.0.0.2"));
        assertThat(addresses(bus(GPIB0))).containsExactly("7");

        openWorkbench();
        launch();
        assertThat(addresses(bus(GPIB0))).containsExactly("7");
    }

    @Test
    void theResultOfAScanIsDroppedIfTheBenchChangesMeanwhile() throws Exception {
        ui.hold();
        demo().scanner().scan();
        List<Runnable> lateResults = ui.takeHeld();
        ui.release();

        configure(AWKWARD);
        lateResults.forEach(Runnable::run);

        assertThat(demo().instruments()).isEmpty();
        assertThat(demo().scanner().busyProperty().get()).isFalse();
        assertThat(demo().problemProperty().get().toString()).contains("connection settings changed", "Scan again.");
    }

    @ParameterizedTest
    @CsvSource({"empty-bus, No instruments found on GPIB0.", "ndac-held, Too many listeners on GPIB0"})
    void aFailedScanGivesItsCauses(String scenario, String message) throws Exception {
        TestLibrary.NI4882.installIn(folder, scenario);
        explorer.refresh();

        bus(GPIB0).scanner().scan();

        assertThat(bus(GPIB0).problemProperty().get().toString())
                .startsWith(message)
                .contains("scan again");
        assertThat(bus(GPIB0).instruments()).isEmpty();
    }
}
