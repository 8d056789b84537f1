package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.trace.TracedCall;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracingTest {
    private static final Caller CLIENT = new Caller("sweep.py", 4242, 7);

    private final List<TracedCall> heard = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private TestWorkbench rig;

    @BeforeEach
    void start() throws IOException {
        rig = new TestWorkbench(folder, """
                interfaces:
                  GPIB0: {type: simulator, timeout: 3s}
                  GPIB1: {type: simulator}
                templates:
                  DMM: {interface: GPIB1, primary: 22}
                """);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aCallIsOneRowWhateverItDoesUnderneath() {
        listen();
        int meter = rig.open(TestWorkbench.METER, Timeout.T100MS);
        rig.ok(Call.ibwait(meter, mask(StatusBit.RQS, StatusBit.TIMO)));
        rig.ok(Call.ibtmo(meter, Timeout.T30S));
        rig.ok(Call.ibwrta(meter, bytes("*IDN?\n")));
        rig.ok(Call.ibwait(meter, mask(StatusBit.CMPL)));
        rig.ok(Call.ibrdf(meter, folder.resolve("reply")));
        rig.driver.close();

        assertThat(heard)
                .extracting(traced -> traced.call().function().symbol())
                .containsExactly("ibdev", "ibwait", "ibtmo", "ibwrta", "ibwait", "ibrdf");
        assertThat(heard).extracting(TracedCall::caller).containsOnly(Caller.current());
    }

    @Test
    void descriptorsAreFollowedFromBeforeTheCapture() {
        int device = rig.open(TestWorkbench.METER);
        int found = rig.ok(Call.ibfind("dmm")).value();
        rig.ok(Call.ibpad(device, 9));
        listen();
        rig.status(found);
        rig.ok(Call.ibconfig(device, Option.SAD, 96));
        rig.fails(ErrorCode.EARG, Call.ibpad(device, 31));
        rig.ok(Call.ibbna(device, "gpib1"));
        rig.ok(Call.ibonl(device, true));
        assertThat(rig.ask(device, Option.PAD)).isEqualTo(22);
        rig.ok(Call.ibonl(device, false));
        rig.fails(ErrorCode.EHDL, Call.ibclr(device));
        rig.ok(Call.ibfind("gpib1"));
        rig.poll(TestWorkbench.METER);

        assertThat(heard)
                .extracting(traced -> traced.target().toString())
                .containsExactly(
                        "GPIB1::22::INSTR",
                        "GPIB0::9::0::INSTR",
                        "GPIB0::9::0::INSTR",
                        "GPIB1::9::0::INSTR",
                        "GPIB1::22::INSTR",
                        "GPIB1::22::INSTR",
                        "GPIB1::22::INSTR",
                        "",
                        "GPIB1",
                        "GPIB0::22::INSTR");
    }

    @Test
    void twoProgramsNeverShareAUnit() {
        listen();
        Call ibdev = Call.ibdev(0, TestWorkbench.METER, Timeout.T1S, true, Eos.OFF);
        int own = rig.ok(ibdev).value();
        try (Driver other = rig.workbench.driver(() -> CLIENT)) {
            assertThat(other.call(ibdev, new Cancellation()).value()).isEqualTo(own);
        }
        rig.ok(ibdev);

        assertThat(heard)
                .extracting(traced -> traced.target().unit())
                .containsExactly(OptionalInt.of(0), OptionalInt.of(1), OptionalInt.of(1));
        assertThat(heard).extracting(TracedCall::caller).containsExactly(Caller.current(), CLIENT, Caller.current());
    }

    @Test
    void aJobCanRunOnBehalfOfAnotherProgram() throws GpibException {
        Tracer.Subscription listening = listen();
        rig.workbench.tracer().as(CLIENT, () -> identify(0));
        assertThat(heard).extracting(TracedCall::caller).containsOnly(CLIENT);

        heard.clear();
        identify(0);
        assertThat(heard).extracting(TracedCall::caller).containsOnly(Caller.current());

        heard.clear();
        listening.close();
        identify(0);
        assertThat(heard).isEmpty();
    }

    @Test
    void theWorkbenchsOwnCallsShowTheInterfaceAndNotTheBackEndsBoard() throws IOException, GpibException {
        rig.close();
        TestLibrary.LINUX_GPIB.installIn(folder, "boards 0 1");
        rig = new TestWorkbench(folder, "interfaces:\n  GPIB7: {type: native, board: 0}\n");
        listen();
        identify(7);

        assertThat(heard).allMatch(traced -> traced.target().toString().startsWith("GPIB7"));
        assertThat(heard)
                .filteredOn(traced ->
                        traced.target().unit().isEmpty() || traced.call().function() == Function.IBDEV)
                .extracting(traced -> traced.call().handle())
                .containsOnly(7);
        assertThat(heard)
                .filteredOn(traced -> traced.call().function() == Function.IBRD)
                .singleElement()
                .satisfies(read -> {
                    assertThat(read.target().address()).contains(Address.of(22));
                    assertThat(read.result().data().toLatin1()).isEqualTo(TestWorkbench.IDENTITY);
                });
    }

    private Tracer.Subscription listen() {
        return rig.workbench.tracer().listen(heard::add);
    }

    private Transfer identify(int board) throws GpibException {
        return rig.workbench
                .bus(rig.workbench.find(new InterfaceName(board)))
                .exchange(
                        TestWorkbench.METER,
                        MessageRequest.query(bytes("*IDN?")),
                        MessageSettings.of(Settings.NONE),
                        transfer -> {},
                        new Cancellation());
    }
}
