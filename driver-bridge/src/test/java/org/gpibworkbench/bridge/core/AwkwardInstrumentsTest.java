package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.demo.AwkwardBench;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.TimeoutAdvice;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each cause of a timeout is diagnosed correctly, and the fix that is offered for it works. */
class AwkwardInstrumentsTest {
    private static final Bytes RAMP = Bytes.of(IntStream.range(0, 256).toArray());

    private final SimulatedBus cable = AwkwardBench.create();
    private final Bus bus = TestBackends.busOn(TestBackends.simulated(cable));
    private final List<Transfer> seen = new ArrayList<>();
    private Settings own = Settings.NONE.with(Fields.TIMEOUT, Timeout.T100MS);

    @AfterEach
    void close() {
        bus.close();
    }

    @ParameterizedTest
    @CsvSource({
        "1, ends in CR LF, End Reads at LF",
        "2, 'ends in CR,', End Reads at CR",
        "3, ends in 0x03, End Reads at 0x03",
        "4, such as CR, Send Again with CR"
    })
    void aWrongTerminationIsDiagnosedAndFixed(int address, String cause, String fix) throws Exception {
        TimeoutAdvice advice = advice(address, query("READ?"), TimeoutAdvice.History.UNKNOWN);

        assertThat(advice.problem().why()).contains(cause);

        own = fix(advice, fix).changes().applyTo(own);
        Transfer fixed = run(address, query("READ?"));
        assertThat(fixed.problem()).isEmpty();
        assertThat(fixed.data().toLatin1()).startsWith("+" + address + ".000");
    }

    @Test
    void silenceEndsAReplyOfSeveralLinesWithoutEoi() throws Exception {
        Bytes lines = Bytes.latin1("MDL7651\r\nF1R4\r\nLV30\r\nEND\r\n");
        cable.attach(Address.of(12), ContractBench.answering(lines, false));
        TimeoutAdvice advice = advice(12, query("OS"), TimeoutAdvice.History.UNKNOWN);
        assertThat(advice.fixes()).extracting(TimeoutAdvice.Fix::label).containsExactly("End Reads on Silence");
        assertThat(advice.problem().remedy()).contains("only if each line is a separate reading");
        own = advice.fixes().get(0).changes().applyTo(own);

        Transfer reply = run(12, query("OS"));

        assertThat(reply.data()).isEqualTo(lines);
        assertThat(reply.ending()).isEqualTo(Transfer.Ending.SILENCE);
        assertThat(run(5, query("A?")).ending()).as("no reply at all").isEqualTo(Transfer.Ending.TIMEOUT);
        assertThat(run(6, MessageRequest.read()).ending())
                .as("an endless talker")
                .isEqualTo(Transfer.Ending.TIMEOUT);
    }

    @Test
    void aReadWithNoQueryAndAQueryWithNoReplyAreToldApart() throws Exception {
        assertThat(advice(5, MessageRequest.read(), new TimeoutAdvice.History(true, false))
                        .problem()
                        .why())
                .contains("No query was pending");
        assertThat(advice(5, query("RANGE 3"), new TimeoutAdvice.History(true, false))
                        .problem()
                        .toString())
                .contains("no reply", "Use Write");
    }

    @Test
    void anEndlessTalkerStopsAtTheTimeoutAndKeepsWhatCame() throws Exception {
        own = own.with(Fields.TIMEOUT, Timeout.T1S);
        TimeoutAdvice advice = advice(6, MessageRequest.read(), TimeoutAdvice.History.UNKNOWN);

        assertThat(advice.problem().why()).contains("sends continuously");
        assertThat(seen.get(0).data().toLatin1()).startsWith("+6.000E+00\r\n+6.000E+00\r\n");
        own = advice.fixes().get(0).changes().applyTo(own);
        assertThat(run(6, MessageRequest.read()).data()).hasToString("+6.000E+00\\r\\n");
    }

    @Test
    void waitingLongerFetchesASlowReplyWithoutAskingAgain() throws Exception {
        TimeoutAdvice.Fix fix = fix(advice(5, query("A?"), new TimeoutAdvice.History(true, false)), "Wait Up to 3 s");
        own = fix.changes().applyTo(own);

        assertThat(fix.then()).isEqualTo(TimeoutAdvice.Then.READ);
        assertThat(run(5, MessageRequest.read()).data()).hasToString("Answer to A?\\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLateReplyIsNeverTheAnswerToTheNextQuery(boolean arrivesFirst) throws Exception {
        assertThat(run(5, query("A?")).ending()).isEqualTo(Transfer.Ending.TIMEOUT);
        Thread.sleep(arrivesFirst ? 1600 : 0);
        own = own.with(Fields.TIMEOUT, Timeout.T3S);

        assertThat(run(5, query("B?")).data()).hasToString("Answer to B?\\n");
        assertThat(seen)
                .filteredOn(transfer -> transfer.ending() == Transfer.Ending.LATE)
                .map(transfer -> transfer.data().toLatin1())
                .containsExactly("Answer to A?\n");
    }

    @Test
    void aDeviceClearDiscardsThePendingReply() throws Exception {
        run(5, query("A?"));
        bus.control(Address.of(5), DeviceCommand.CLEAR, Timeout.T1S, new Cancellation());
        own = own.with(Fields.TIMEOUT, Timeout.T3S);

        assertThat(run(5, query("B?")).data()).hasToString("Answer to B?\\n");
        assertThat(seen).noneMatch(transfer -> transfer.ending() == Transfer.Ending.LATE);
    }

    @ParameterizedTest
    @CsvSource({
        "DEF?, lf, EOS",
        "DEF?, 0xFF, TIMEOUT",
        "BARE?, lf, BLOCK",
        "BARE?, 0xFF, BLOCK",
        "BARE?, none, BLOCK",
        "INDEF?, lf, EOI",
        "INDEF?, none, EOI",
        "HP?, lf, EOI",
        "HP?, 0x01, EOI",
        "CURVE?, lf, EOS"
    })
    void aBlockIsReadWholeThoughItHoldsTheTerminator(String query, String terminator, Transfer.Ending ending)
            throws Exception {
        own = own.withText(Fields.READ_TERMINATION, terminator);

        Transfer reply = run(7, query(query));

        assertThat(ReplyContent.of(reply.data()).payload()).isEqualTo(RAMP);
        assertThat(reply.ending()).isEqualTo(ending);
        assertThat(run(7, query("HP?")).data().toLatin1())
                .as("nothing is left over")
                .startsWith("#A");
    }

    @Test
    void textThatLooksLikeABlockStillEndsAtItsTerminator() throws Exception {
        cable.attach(Address.of(12), ContractBench.answering(Bytes.latin1("Unit #3478\n"), true));
        own = own.withText(Fields.READ_TERMINATION, "lf");

        assertThat(run(12, query("ID?")))
                .matches(reply ->
                        reply.problem().isEmpty() && reply.data().toLatin1().equals("Unit #3478\n"));
    }

    @Test
    void aLongBlockReportsItsProgressAndKeepsWhatCameOnCancel() throws Exception {
        cable.attach(
                Address.of(12),
                ContractBench.answering(Bytes.latin1("#71000000").concat(Bytes.wrap(new byte[1_000_000])), true));
        var cancellation = new Cancellation();
        var announced = new ArrayList<OptionalLong>();

        Transfer reply = bus.exchange(
                Address.of(12),
                query("A?").reportingTo((received, length) -> {
                    announced.add(length);
                    if (received > 200_000) {
                        cancellation.cancel();
                    }
                }),
                MessageSettings.DEFAULT,
                transfer -> {},
                cancellation);

        assertThat(announced).containsOnly(OptionalLong.of(1_000_009));
        assertThat(reply.ending()).isEqualTo(Transfer.Ending.CANCELLED);
        assertThat(reply.data().length()).isBetween(200_000, 500_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0,2.0\n", "1.0\r", "1.0\u0003", "1.0,"})
    void noAdviceCutsALongReplyThatArrivedWhole(String line) throws Exception {
        Bytes lines = Bytes.latin1(line.repeat(401));
        cable.attach(Address.of(12), ContractBench.answering(lines, false));

        own = advice(12, query("A?"), TimeoutAdvice.History.UNKNOWN)
                .fixes()
                .get(0)
                .changes()
                .applyTo(own);

        assertThat(run(12, query("A?")).data()).isEqualTo(lines);
    }

    @Test
    void anUnansweredQueryGetsTheLikelierCausesFirstAndCarriesItsMessage() throws Exception {
        TimeoutAdvice advice = advice(4, query("FOO?"), TimeoutAdvice.History.UNKNOWN);

        assertThat(advice.fixes())
                .extracting(TimeoutAdvice.Fix::label)
                .startsWith("Read the Error Queue", "Wait Up to 3 s")
                .endsWith("Device Clear (Resets Some Older Instruments)");
        assertThat(fix(advice, "Send Again with CR").message()).hasToString("FOO?");
    }

    private static TimeoutAdvice.Fix fix(TimeoutAdvice advice, String label) {
        return advice.fixes().stream()
                .filter(fix -> fix.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private TimeoutAdvice advice(int address, MessageRequest request, TimeoutAdvice.History history)
            throws GpibException {
        return TimeoutAdvice.on(run(address, request), request, settings(), history)
                .orElseThrow();
    }

    private Transfer run(int address, MessageRequest request) throws GpibException {
        return bus.exchange(Address.of(address), request, settings(), seen::add, new Cancellation());
    }

    private MessageSettings settings() {
        return MessageSettings.of(
                new InstrumentConfig(new Resource(TestBackends.NAME, Address.of(1)), own).over(Settings.NONE));
    }

    private static MessageRequest query(String text) {
        return MessageRequest.query(Bytes.latin1(text));
    }
}
