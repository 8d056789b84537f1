package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.LateReplyCheck;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What happens after a query has gone unanswered. Each query here is made by a new bus, as by a new gpibctl. */
class LateRepliesTest {
    private static final Address ADDRESS = Address.of(9);

    private final SimulatedBus cable = new SimulatedBus();
    private final QueueingMeter meter = new QueueingMeter();
    private final String key = UUID.randomUUID().toString();
    private final List<Problem> warnings = new ArrayList<>();
    private Settings own = Settings.NONE.with(Fields.TIMEOUT, Timeout.T100MS);

    @BeforeEach
    void attach() {
        cable.attach(ADDRESS, meter);
    }

    @Test
    void theNextProcessDiscardsTheLateReplyAndShowsIt() throws Exception {
        leaveUnanswered();
        meter.finish();

        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
        assertThat(warnings).singleElement().asString().contains("late reply", "Answer to SLOW?");
        assertThat(meter.events).containsExactly("read", "B?", "read");
    }

    @Test
    void aWriteNeverCausesARead() throws Exception {
        leaveUnanswered();
        meter.finish();

        run(MessageRequest.write(Bytes.latin1("RANGE 3")));
        run(MessageRequest.write(Bytes.latin1("RANGE 4")));

        assertThat(meter.events).containsExactly("RANGE 3", "RANGE 4");
        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
    }

    @Test
    void aQueryThatWasIgnoredIsCheckedOnlyOnce() throws Exception {
        query("TYPO?");
        query("B?");
        meter.events.clear();

        query("C?");

        assertThat(meter.events).containsExactly("C?", "read");
    }

    @Test
    void anInstrumentThatIdentifiedItselfIsLeftAlone() throws Exception {
        query("*IDN?");
        query("TYPO?");
        meter.events.clear();

        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
        assertThat(meter.events).containsExactly("B?", "read");
    }

    @Test
    void theSettingOverridesTheIdentity() throws Exception {
        own = own.with(Fields.LATE_REPLY_CHECK, LateReplyCheck.ON);
        query("*IDN?");
        leaveUnanswered();
        meter.finish();

        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
    }

    @Test
    void theSettingTurnsTheCheckOff() throws Exception {
        leaveUnanswered();
        own = own.with(Fields.LATE_REPLY_CHECK, LateReplyCheck.OFF);

        query("B?");

        assertThat(meter.events).containsExactly("B?", "read");
    }

    @Test
    void aPlainReadOrDeviceClearRemovesThePendingReply() throws Exception {
        leaveUnanswered();
        meter.finish();
        assertThat(run(MessageRequest.read()).data()).hasToString("Answer to SLOW?\\n");
        meter.events.clear();
        query("B?");
        assertThat(meter.events).containsExactly("B?", "read");

        leaveUnanswered();
        Bus bus = newBus();
        bus.control(ADDRESS, DeviceCommand.CLEAR, Timeout.T1S, new Cancellation());
        bus.close();
        query("B?");
        assertThat(meter.events).containsExactly("clear", "B?", "read");
    }

    @Test
    void aQueryThatWasOnlyWrittenAndAReplyThatWasCutAreNotTheNextAnswer() throws Exception {
        run(MessageRequest.write(Bytes.latin1("A?")));
        run(MessageRequest.write(Bytes.latin1("B?")));
        assertThat(query("C?").data()).hasToString("Answer to C?\\n");

        run(MessageRequest.query(Bytes.latin1("D?")), OptionalInt.of(4));
        assertThat(query("E?").data()).hasToString("Answer to E?\\n");
        assertThat(warnings).hasSize(3);
    }

    @Test
    void aQuestionMarkInDataIsNoQuery() throws Exception {
        run(MessageRequest.write(Bytes.latin1("TEXT 'ready?';DATA #12??;")));
        meter.events.clear();

        query("B?");

        assertThat(meter.events).containsExactly("B?", "read");
    }

    @Test
    void aLateReplyThatComesAfterTheNextQueryIsSkippedToo() throws Exception {
        leaveUnanswered();
        own = own.with(Fields.TIMEOUT, Timeout.T10S);
        meter.finishesAfterNextMessage = Duration.ofMillis(200);

        assertThat(query("MEAS:VOLT?").data()).hasToString("Answer to MEAS:VOLT?\\n");
        assertThat(warnings).singleElement().asString().contains("Answer to SLOW?");
    }

    @Test
    void aLateReplyThatWasStreamedInPlaceOfTheAnswerFailsTheQuery() throws Exception {
        leaveUnanswered();
        own = own.with(Fields.TIMEOUT, Timeout.T10S);
        meter.finishesAfterNextMessage = Duration.ofMillis(200);

        Transfer reply = run(MessageRequest.query(Bytes.latin1("MEAS:VOLT?")).streamingTo(new ByteArrayOutputStream()));

        assertThat(reply.problem().orElseThrow().what()).contains("late reply");
        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
    }

    @Test
    void aSlowReplyThatCouldBeTheLateOneComesWithAWarning() throws Exception {
        query("TYPO?");
        own = own.with(Fields.TIMEOUT, Timeout.T10S);
        meter.finishesAfterNextMessage = Duration.ofMillis(200);

        assertThat(query("MEAS:SLOW?").data()).hasToString("Answer to MEAS:SLOW?\\n");
        assertThat(warnings).singleElement().asString().contains("could be the late reply", "Device Clear");
        assertThat(meter.events).doesNotContain("clear");
    }

    @Test
    void twoQueriesThatTimedOutLeaveTwoLateReplies() throws Exception {
        leaveUnanswered();
        assertThat(query("B?").ending()).isEqualTo(Transfer.Ending.TIMEOUT);
        meter.finish();

        assertThat(query("C?").data()).hasToString("Answer to C?\\n");
        assertThat(warnings).hasSize(2);
    }

    @Test
    void twoLateRepliesThatComeAfterTheNextQueryAreBothSkipped() throws Exception {
        leaveUnanswered();
        query("B?");
        own = own.with(Fields.TIMEOUT, Timeout.T10S);
        meter.finishesAfterNextMessage = Duration.ofMillis(200);

        assertThat(query("MEAS:VOLT?").data()).hasToString("Answer to MEAS:VOLT?\\n");
        assertThat(query("C?").data()).hasToString("Answer to C?\\n");
    }

    @Test
    void twoQueriesThatWereIgnoredNeedOnlyOneExtraRead() throws Exception {
        query("TYPO?");
        query("TYPO?");
        meter.events.clear();

        query("B?");
        assertThat(meter.events).startsWith("read", "B?");
        meter.events.clear();
        query("C?");

        assertThat(meter.events).containsExactly("C?", "read");
    }

    @Test
    void theLinesThatWereStillToComeAreNotTheNextAnswer() throws Exception {
        assertThat(query("LIST?").data()).hasToString("1\\n2\\n");
        meter.output.add(Bytes.latin1("3\n"), true);

        assertThat(query("B?").data()).hasToString("Answer to B?\\n");
    }

    @Test
    void aLongReplyThatEndsJustAfterTheTimeoutIsWhole() throws Exception {
        meter.output.add(Bytes.latin1("line\n".repeat(30)), false);
        meter.onRead = () -> {
            if (meter.events.size() == 2) {
                meter.output.add(Bytes.latin1("last\n"), true);
            }
        };

        Transfer reply = run(MessageRequest.read());

        assertThat(reply.problem()).isEmpty();
        assertThat(reply.data().toLatin1()).hasLineCount(31).endsWith("last\n");
    }

    @Test
    @org.junit.jupiter.api.Timeout(60)
    void aQueryThatIsSentAgainWithAnotherTerminationDoesNotWaitOutItsTimeout() throws Exception {
        meter.needsCr = true;
        assertThat(query("MEAS:VOLT?").ending()).isEqualTo(Transfer.Ending.TIMEOUT);
        own = own.with(Fields.TIMEOUT, Timeout.T1000S).with(Fields.WRITE_TERMINATION, Termination.CR);

        assertThat(query("MEAS:VOLT?").data()).hasToString("Answer to MEAS:VOLT?\\n");
    }

    @ParameterizedTest
    @EnumSource(names = {"IBCLR", "DEV_CLEAR", "DEV_CLEAR_LIST"})
    void deviceClearFromAProgramRemovesThePendingReply(Function function, @TempDir Path folder) throws Exception {
        try (TestWorkbench rig = TestWorkbench.simulating(cable, folder)) {
            Bus bus = rig.workbench.bus(rig.workbench.find(TestBackends.NAME), () -> TestBackends.simulated(cable));
            int device = rig.open(TestWorkbench.ABSENT);
            rig.ok(Call.ibconfig(device, Option.PAD, ADDRESS.primary()));
            MessageSettings settings = MessageSettings.of(own);
            bus.exchange(ADDRESS, MessageRequest.query(Bytes.latin1("SLOW?")), settings, any -> {}, new Cancellation());
            meter.events.clear();

            rig.ok(
                    switch (function) {
                        case IBCLR -> Call.ibclr(device);
                        case DEV_CLEAR -> Call.devClear(TestWorkbench.BOARD, ADDRESS);
                        default -> Call.devClearList(TestWorkbench.BOARD, List.of());
                    });
            bus.exchange(ADDRESS, MessageRequest.query(Bytes.latin1("B?")), settings, any -> {}, new Cancellation());

            assertThat(meter.events).containsExactly("clear", "B?", "read");
        }
    }

    private void leaveUnanswered() throws GpibException {
        assertThat(query("SLOW?").ending()).isEqualTo(Transfer.Ending.TIMEOUT);
        meter.events.clear();
    }

    private Transfer query(String text) throws GpibException {
        return run(MessageRequest.query(Bytes.latin1(text)));
    }

    private Transfer run(MessageRequest request) throws GpibException {
        return run(request, OptionalInt.empty());
    }

    private Transfer run(MessageRequest request, OptionalInt count) throws GpibException {
        MessageSettings saved = MessageSettings.of(own);
        Bus bus = newBus();
        try {
            return bus.exchange(
                    ADDRESS,
                    request.warningTo(warnings::add),
                    saved.with(saved.timeout(), saved.termination(), saved.eos(), count),
                    transfer -> {},
                    new Cancellation());
        } finally {
            bus.close();
        }
    }

    private Bus newBus() {
        return new Bus(
                InterfaceConfig.of(TestBackends.NAME, NativeProvider.NATIVE),
                TestBackends.simulated(cable),
                new Tracer(),
                PendingReplies.sharedBy(key),
                new Warnings());
    }

    /** Answers its queries in order. A slow one holds up the rest until it is finished, and a misspelt one is ignored. */
    private static final class QueueingMeter implements SimulatedDevice {
        final List<String> events = new ArrayList<>();
        Duration finishesAfterNextMessage;
        boolean needsCr;
        Runnable onRead = () -> {};

        private final OutputBuffer output = new OutputBuffer();
        private boolean measuring;
        private Deadline finishing;

        void finish() {
            measuring = false;
        }

        @Override
        public void listen(Bytes data, boolean eoi) {
            String message = data.toLatin1().strip();
            events.add(message);
            if (needsCr && !data.toLatin1().endsWith("\r")) {
                return;
            }
            measuring |= message.contains("SLOW");
            if (finishesAfterNextMessage != null) {
                finishing = Deadline.after(finishesAfterNextMessage);
                finishesAfterNextMessage = null;
            }
            if (message.equals("LIST?")) {
                output.add(Bytes.latin1("1\n2\n"), false);
            } else if (message.endsWith("?") && !message.equals("TYPO?")) {
                String reply = message.equals("*IDN?") ? "Maker,Model,0,1.0" : "Answer to " + message;
                output.add(Bytes.latin1(reply + "\n"), true);
            }
        }

        @Override
        public void beginTalking() {
            events.add("read");
            onRead.run();
        }

        @Override
        public DataChunk talk(int limit, Eos eos) {
            return measuring && (finishing == null || !finishing.isOver())
                    ? DataChunk.SILENCE
                    : output.take(limit, eos);
        }

        @Override
        public void clear() {
            events.add("clear");
            measuring = false;
            output.clear();
        }
    }
}
