package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults and bench files, from the saved setting to what a scan or a program sees. */
class SimulatorBackendTest {
    private static final int BOARD = InterfaceName.DEMO.number();
    private static final Address SUPPLY = Address.of(5);
    private static final String BENCH = """
            spec: 1.1
            devices: {d: {dialogues: [{q: A, r: first}, {q: BAD, r: RANDOM}]}}
            resources: {'GPIB::0': {device: d}}
            """;

    private final Cancellation never = new Cancellation();

    @TempDir
    Path folder;

    private Workbench workbench;
    private Driver driver;

    @BeforeEach
    void open() {
        workbench = new Workbench(
                new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of()));
        driver = workbench.driver();
    }

    @AfterEach
    void close() {
        driver.close();
        workbench.close();
    }

    @ParameterizedTest
    @EnumSource(BusFault.class)
    void aFaultEndsWithoutATraceAndTheInstrumentsKeepTheirState(BusFault fault) throws Exception {
        List<Address> healthy = scan().listeners();
        int supply = open(SUPPLY);
        call(Call.ibwrt(supply, Bytes.latin1("VOLT 12\n")));

        set(SimulatorProvider.FAULT, fault.word());
        call(Call.ibln(BOARD, 5, 0));
        set(SimulatorProvider.FAULT, "none");

        assertThat(Double.parseDouble(query(supply, "VOLT?"))).isEqualTo(12);
        assertThat(scan().listeners()).isEqualTo(healthy);
        assertThat(isSrqAsserted()).isFalse();
    }

    @Test
    void anotherComputerIsSystemControllerWhateverTheBoardIsSetTo() throws Exception {
        set(SimulatorProvider.FAULT, "not-system-controller");
        call(Call.ibrsc(BOARD, true));

        assertThat(call(Call.ibask(BOARD, Option.SC)).value()).isZero();
        assertThat(call(Call.ibsic(BOARD)).error()).contains(ErrorCode.ESAC);
        assertThatThrownBy(this::scan).hasMessageContaining("ESAC");
    }

    @Test
    void withNothingPoweredNobodyTakesCommands() throws Exception {
        set(SimulatorProvider.FAULT, "nothing-powered");

        assertThat(scan().outcome()).isEqualTo(ScanResult.Outcome.NOTHING_FOUND);
        assertThat(call(Call.ibwrt(open(SUPPLY), Bytes.latin1("*RST\n"))).error())
                .contains(ErrorCode.EBUS);
    }

    @Test
    void withNdacHeldEveryAddressListens() throws Exception {
        set(SimulatorProvider.FAULT, "ndac-held");

        assertThat(scan().outcome()).isEqualTo(ScanResult.Outcome.EVERY_ADDRESS_LISTENS);
    }

    @Test
    void aPollNamesTheInstrumentThatHoldsSrqAndItGoesOnAsking() throws Exception {
        set(SimulatorProvider.FAULT, "srq-stuck");
        Address culprit = Address.of(30);

        assertThat(scan().listeners()).contains(culprit);
        assertThat(Stream.of(SUPPLY, culprit, culprit).map(this::poll)).containsExactly(0, 0x40, 0x40);
        assertThat(isSrqAsserted()).isTrue();
        assertThat(query(open(culprit), "*IDN?")).contains("Stuck SRQ");
        assertThat(query(open(SUPPLY), "*IDN?")).contains("PS-3003");
    }

    @Test
    void noPollNamesWhatHoldsAnUnclaimedSrq() throws Exception {
        set(SimulatorProvider.FAULT, "srq-stuck-unclaimed");

        assertThat(scan().listeners().stream()
                        .filter(address -> address.primary() != 19)
                        .map(this::poll))
                .hasSize(8)
                .allMatch(status -> (status & Status.REQUESTS_SERVICE) == 0);
        assertThat(isSrqAsserted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 21})
    void anInstrumentListensAtTheBoardsOwnAddress(int own) throws Exception {
        set(Fields.OWN_PRIMARY, String.valueOf(own));
        assertThat(call(Call.ibln(BOARD, own, 0)).value()).isZero();

        set(SimulatorProvider.FAULT, "shared-address");

        assertThat(call(Call.ibln(BOARD, own, 0)).value()).isEqualTo(1);
        assertThat(scan().listeners()).isEmpty();
    }

    @Test
    void aCrowdHasSixteenInstrumentsWhereverTheBoardIs() throws Exception {
        set(Fields.OWN_PRIMARY, "30");
        set(SimulatorProvider.FAULT, "too-many-devices");

        ScanResult scan = scan();

        assertThat(scan.outcome()).isEqualTo(ScanResult.Outcome.CROWDED);
        assertThat(scan.listeners().stream().map(Address::primary).distinct()).hasSize(16);
    }

    @Test
    void aBenchFileComesBeforeTheAwkwardBenchAndTheBoardMakesRoomForIt() throws Exception {
        set(SimulatorProvider.AWKWARD, "on");
        setBench(BENCH);

        assertThat(scan().listeners()).containsExactly(Address.of(0));
        assertThat(query(open(Address.of(0)), "A")).isEqualTo("first\n");
    }

    @Test
    void aBenchFilesFaultGivesWayToTheSetting() throws Exception {
        setBench(BENCH + "x-fault: ndac-held");
        assertThat(scan().outcome()).isEqualTo(ScanResult.Outcome.EVERY_ADDRESS_LISTENS);

        set(SimulatorProvider.FAULT, "nothing-powered");
        assertThat(scan().outcome()).isEqualTo(ScanResult.Outcome.NOTHING_FOUND);
    }

    @Test
    void aBenchFileIsLoadedAgainOnceItIsSaved() throws Exception {
        Path file = setBench(BENCH);
        assertThat(query(open(Address.of(0)), "A")).isEqualTo("first\n");

        Files.setLastModifiedTime(Files.writeString(file, BENCH + "x-fault: ?"), FileTime.fromMillis(1_000));
        assertThatThrownBy(this::scan).hasMessageContaining("on line 4");

        Files.writeString(file, BENCH.replace("first", "second"));
        assertThat(query(open(Address.of(0)), "A")).isEqualTo("second\n");
    }

    private Path setBench(String text) throws Exception {
        Path file = Files.writeString(folder.resolve("bench.yaml"), text);
        set(SimulatorProvider.BENCH, file.toString());
        return file;
    }

    private void set(Field<?> field, String text) throws GpibException {
        workbench.change(workbench.find(InterfaceName.DEMO), SettingChanges.NONE.setText(field, text), never);
    }

    private ScanResult scan() throws GpibException {
        return workbench.bus(workbench.find(InterfaceName.DEMO)).scan(found -> {}, never);
    }

    private Result call(Call call) {
        return driver.call(call, never);
    }

    private int open(Address address) {
        return call(Call.ibdev(BOARD, address, Timeout.T10S, true, Eos.OFF)).value();
    }

    private String query(int device, String command) {
        assertThat(call(Call.ibwrt(device, Bytes.latin1(command + "\n"))).error())
                .isEmpty();
        return call(Call.ibrd(device, 100)).data().toLatin1();
    }

    private int poll(Address address) {
        Result polled = call(Call.readStatusByte(BOARD, address));
        assertThat(polled.error()).isEmpty();
        return polled.value();
    }

    private boolean isSrqAsserted() {
        return BusLine.SRQ.isAssertedIn(call(Call.iblines(BOARD)).value());
    }
}
