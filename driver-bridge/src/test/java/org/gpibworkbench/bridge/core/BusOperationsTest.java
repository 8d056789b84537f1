package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BusOperationsTest {
    private static final Address METER = Address.of(22);
    private static final Address SUPPLY = Address.of(5);
    private static final List<Address> LISTED = List.of(SUPPLY, Address.of(19), METER);

    private final SimulatedBus cable = DemoBench.create();
    private final Bus bus = TestBackends.busOn(TestBackends.simulated(cable));
    private final BusOperations operations = new BusOperations(bus);
    private final List<String> report = new ArrayList<>();

    @AfterEach
    void close() {
        bus.close();
    }

    @Test
    void showsTheLinesAndTheController() throws Exception {
        assertThat(state().isAsserted(BusLine.REN)).contains(false);
        run(BusAction.ASSERT_REN);

        assertThat(state().isAsserted(BusLine.REN)).contains(true);
        assertThat(state().controller()).startsWith("System controller, in charge");
        assertThat(new BusState(BusLine.SRQ.encode(false), Status.of(), Optional.empty()).isAsserted(BusLine.DAV))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void namesWhoAskedForServiceEvenIfAutopollingGotThereFirst(boolean autopoll) throws Exception {
        askForService(autopoll);

        assertThat(operations.serviceRequests(LISTED, true, new Cancellation()))
                .map(String::valueOf)
                .containsExactly(
                        "Address 22 asked for service. Status byte 0x50 (80): requests service (RQS), reply waiting (MAV)");
        assertThat(state().isAsserted(BusLine.SRQ)).contains(false);
    }

    @Test
    void aSerialPollGetsWhatAutopollingCaught() throws Exception {
        askForService(true);

        assertThat(Stream.of(control(DeviceCommand.POLL), control(DeviceCommand.POLL)))
                .satisfiesExactly(
                        first -> assertThat(first).contains("0x50"),
                        second -> assertThat(second).contains("0x10"));
        control(DeviceCommand.CLEAR);
        assertThat(control(DeviceCommand.POLL)).contains("no bit is set");
    }

    @Test
    void anInstrumentGoesToRemoteAndLocal() throws Exception {
        control(DeviceCommand.REMOTE);
        assertThat(cable.isRemote(METER)).isTrue();
        control(DeviceCommand.LOCAL);
        assertThat(cable.isRemote(METER)).isFalse();
    }

    @Test
    void pollsAllClearsAllAndPollsInParallel() throws Exception {
        write("*IDN?");
        run(BusAction.POLL_ALL);
        run(BusAction.CLEAR_ALL);
        operations.send(CommandBytes.parse("unl LAD22 ppc 0x62"), report::add, new Cancellation());
        run(BusAction.PARALLEL_POLL);

        assertThat(report)
                .containsExactly(
                        "Address 5: 0x00 (0): no bit is set",
                        "Address 19 does not answer a poll",
                        "Address 22: 0x10 (16): reply waiting (MAV)",
                        "Device Clear All: done",
                        "Sent 3F UNL, unlisten; 36 listen 22; 05 PPC, parallel poll configure; 62 PPE, DIO3 when ist is 0",
                        "Parallel poll: 0x04, DIO3");
        assertThat(control(DeviceCommand.POLL)).contains("no bit is set");
    }

    @Test
    void aLockoutAndATriggerDoNotOutliveTheWorkbench() throws Exception {
        run(BusAction.LOCKOUT);
        run(BusAction.TRIGGER);
        cable.pressLocalKey(SUPPLY);
        assertThat(cable.isRemote(SUPPLY)).isTrue();

        bus.close();

        assertThat(cable.isRemote(SUPPLY)).isFalse();
        assertThat(BusLine.REN.isAssertedIn(new SimulatedAdapter(cable).lines(Deadline.after(Duration.ZERO))))
                .isFalse();
    }

    @Test
    void recoveryStopsAtTheFirstStepThatWorks() throws Exception {
        run(BusAction.RECOVER);
        assertThat(report).hasSize(2);

        askForService(false);
        run(BusAction.RECOVER);

        assertThat(report.toString())
                .contains("SRQ is asserted", "Address 22 asked")
                .doesNotContain("Interface Clear", "Device Clear");
        assertThat(control(DeviceCommand.POLL)).as("its reply is still there").contains("MAV");
    }

    @Test
    void recoveryThatFailsSaysWhatItTriedAndWhatIsLeft() {
        cable.setFault(BusFault.NDAC_HELD);

        assertThatThrownBy(() -> run(BusAction.RECOVER))
                .hasMessageContainingAll("could not be recovered", "listen-only");
        assertThat(report)
                .filteredOn(line -> line.matches("(Ended|Pulsed|Sent).*"))
                .map(line -> line.substring(0, 4))
                .containsExactly("Ende", "Puls", "Sent");
    }

    @Test
    void commandBytesAreCheckedAndWarnedOf() throws Exception {
        assertThat(CommandBytes.parse("40,29 SAD1 1F 63 FF 02").meanings())
                .containsExactly(
                        "40 talk 0",
                        "29 listen 9",
                        "61 secondary 1",
                        "1F CFE, configure HS488",
                        "63 3 m of cable",
                        "FF 31 m of cable",
                        "02 not assigned");
        assertThat(CommandBytes.parse("UNL 94").hazards()).isEqualTo("DCL clears every instrument.");
        assertThatThrownBy(() -> CommandBytes.parse("LAD31")).hasMessageContaining("LAD31 is not");
    }

    private void askForService(boolean autopoll) throws GpibException {
        bus.adopt(InterfaceConfig.of(TestBackends.NAME, SimulatorProvider.SIMULATOR)
                .with(Fields.AUTOPOLL, autopoll));
        write("*SRE 16;*IDN?");
    }

    private void write(String message) throws GpibException {
        bus.exchange(
                METER,
                MessageRequest.write(Bytes.latin1(message)),
                MessageSettings.DEFAULT,
                transfer -> {},
                new Cancellation());
    }

    private String control(DeviceCommand control) throws GpibException {
        Transfer done = bus.control(METER, control, Timeout.T1S, new Cancellation());
        assertThat(done.problem()).isEmpty();
        return done.data().toLatin1();
    }

    private void run(BusAction action) throws GpibException {
        operations.run(action, LISTED, report::add, new Cancellation());
    }

    private BusState state() throws GpibException {
        return operations.state(new Cancellation());
    }
}
