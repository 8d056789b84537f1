package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each saved setting changes what the simulated bus does. */
class SimulatedSettingsTest {
    private static final Address METER = Address.of(22);
    private static final String PROBE = "0123456789\n";

    private final SimulatedBus cable = ContractBench.create();
    private final Backend backend = TestBackends.simulated(cable);
    private final Bus bus = TestBackends.busOn(backend);
    private InterfaceConfig config = InterfaceConfig.of(TestBackends.NAME, SimulatorProvider.SIMULATOR);

    @AfterEach
    void close() {
        bus.close();
    }

    @Test
    void thePrimaryAddressIsTakenFromTheInstruments() throws Exception {
        set(Fields.OWN_PRIMARY, "22");
        assertThat(bus.scan(found -> {}, new Cancellation()).listeners())
                .hasSize(3)
                .doesNotContain(METER);

        adopt(config.settings().without(Fields.OWN_PRIMARY));
        assertThat(bus.scan(found -> {}, new Cancellation()).listeners()).contains(METER);
    }

    @Test
    void theSecondaryAddressGoesOutWithThePrimary() throws Exception {
        Address twin = Address.of(0, 4);
        cable.attach(twin, (data, eoi) -> {});
        query("*IDN?");
        assertThat(cable.isRemote(twin)).isFalse();

        set(Fields.OWN_SECONDARY, "4");
        query("*IDN?");
        assertThat(cable.isRemote(twin))
                .as("addressed to listen along with the board")
                .isTrue();
    }

    @Test
    void aBoardThatIsNotSystemControllerNeedsTheCicProtocol() throws Exception {
        set(Fields.SYSTEM_CONTROLLER, "off");
        assertThatThrownBy(() -> query("*IDN?")).hasMessageContaining("ESAC");

        set(Fields.CIC_PROTOCOL, "on");
        assertThat(query("ECHO a").data()).hasToString("a\\n");
    }

    @Test
    void theTimeoutAndTheEosSettingsEndAReply() throws Exception {
        set(Fields.TIMEOUT, "30ms");
        assertThat(query("NOEOI?").problem().orElseThrow().what()).contains("within 30 ms");

        set(Fields.EOS_BYTE, "0x8D");
        set(Fields.EOS_READ, "on");
        assertThat(query("NOEOI?").data()).hasToString("+1.5\\r");

        set(Fields.EOS_8BIT, "on");
        assertThat(query("NOEOI?").ending()).isEqualTo(Transfer.Ending.TIMEOUT);
    }

    @Test
    void eoiGoesWithTheLastByteOrTheEosByte() throws Exception {
        set(Fields.TIMEOUT, "30ms");
        set(Fields.SEND_EOI, "off");
        assertThat(query("ECHO a").data().isEmpty()).isTrue();

        set(Fields.EOS_BYTE, ";");
        set(Fields.EOS_WRITE, "on");
        assertThat(query("b;").data()).hasToString("a\\nb;");
    }

    @Test
    void timingMustSuitTheCable() throws Exception {
        cable.setCableLength(18);
        assertThat(echoes()).isTrue();
        set(Fields.TIMING, "350ns");
        assertThat(echoes()).isFalse();
    }

    @Test
    void theHs488LengthMustCoverTheCable() throws Exception {
        cable.setCableLength(6);
        set(Fields.HS488, "6");
        assertThat(echoes()).isTrue();
        set(Fields.HS488, "5");
        assertThat(echoes()).isFalse();
    }

    @Test
    void aParallelPollThroughAnExtenderNeedsLonger() throws Exception {
        cable.insertExtender();
        run(Call.ibcmd(0, Bytes.of(BusCommand.LISTEN + 22, BusCommand.PPC, 0x62, BusCommand.UNL)));
        assertThat(run(Call.ibrpp(0)).value()).isZero();

        set(Fields.PARALLEL_POLL, "10us");
        assertThat(run(Call.ibrpp(0)).value()).isEqualTo(0x04);
    }

    @Test
    void renIsAssertedOnOpening() throws Exception {
        assertThat(BusLine.REN.isAssertedIn(run(Call.iblines(0)).value())).isFalse();
        set(Fields.ASSERT_REN, "on");
        assertThat(BusLine.REN.isAssertedIn(run(Call.iblines(0)).value())).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void autopollingAnswersAServiceRequest(boolean autopoll) throws Exception {
        var demo = TestBackends.busOn(TestBackends.simulated(DemoBench.create()));
        demo.adopt(config.with(Fields.AUTOPOLL, autopoll));

        demo.job(new Cancellation(), board -> {
            int meter = board.open(METER, Timeout.T3S, true, Eos.OFF).handle();
            Result written = board.call(Call.ibwrt(meter, Bytes.latin1("*SRE 16;*IDN?\n")));
            assertThat(written.status().has(StatusBit.RQS)).isEqualTo(autopoll);
            assertThat(BusLine.SRQ.isAssertedIn(board.call(Call.iblines(0)).value()))
                    .isEqualTo(!autopoll);
            assertThat(board.call(Call.ibrsp(meter)).value()).isEqualTo(0x50);
            return meter;
        });
    }

    @Test
    void aPauseComesBetweenTheWriteAndTheRead() throws Exception {
        var transfers = new ArrayList<Transfer>();
        MessageSettings paced = MessageSettings.of(Settings.NONE.withText(Fields.PAUSE, "80ms"));

        bus.exchange(METER, MessageRequest.query(Bytes.latin1("*IDN?")), paced, transfers::add, new Cancellation());

        assertThat(Duration.between(transfers.get(0).start(), transfers.get(1).start()))
                .isGreaterThanOrEqualTo(Duration.ofMillis(79));
    }

    @Test
    void anInstrumentIsIdentifiedItsOwnWayOrNever() throws Exception {
        var heard = new StringBuilder();
        cable.attach(Address.of(12), (data, eoi) -> heard.append(data));
        cable.attach(Address.of(13), ContractBench.answering(Bytes.latin1("HP3457A\r\n"), true));
        Settings old = Settings.NONE
                .withText(Fields.IDENTIFY, "ID?")
                .withText(Fields.WRITE_TERMINATION, "cr")
                .withText(Fields.TIMEOUT, "30ms");

        assertThat(identify(12, Settings.NONE.withText(Fields.IDENTIFY, "never"))
                        .kind())
                .isEqualTo(Identification.Kind.NOT_ASKED);
        assertThat(heard).isEmpty();
        assertThat(identify(12, old).summary()).isEqualTo("No answer to ID?");
        assertThat(heard).hasToString("ID?\\r");
        assertThat(identify(13, old).summary()).isEqualTo("HP 3457A");
    }

    private Identification identify(int primary, Settings settings) throws GpibException {
        return bus.identify(
                new InstrumentConfig(new Resource(config.name(), Address.of(primary)), settings), new Cancellation());
    }

    private boolean echoes() throws GpibException {
        set(Fields.TIMEOUT, "30ms");
        return query("ECHO " + PROBE).data().toLatin1().equals(PROBE);
    }

    private void set(Field<?> field, String text) throws GpibException {
        adopt(config.settings().withText(field, text));
    }

    private void adopt(Settings settings) {
        config = config.withSettings(settings);
        assertThat(bus.adopt(config)).isTrue();
    }

    private Result run(Call call) throws GpibException {
        return bus.job(new Cancellation(), board -> board.call(call));
    }

    private Transfer query(String text) throws GpibException {
        return bus.exchange(
                METER,
                MessageRequest.query(Bytes.latin1(text)),
                MessageSettings.of(config.settings()),
                transfer -> {},
                new Cancellation());
    }
}
