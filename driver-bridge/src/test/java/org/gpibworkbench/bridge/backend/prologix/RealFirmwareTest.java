package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_48;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_49;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_51;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_53;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_53_46;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.TalkTriggeredMeter;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The faults of particular firmware versions, and instruments that are awkward for all of them. */
class RealFirmwareTest extends PrologixFixture {
    private static final Address OLD_METER = Address.of(12);
    private static final String READING = "+0.12345E+0\r\n";
    private static final Eos LF = Eos.endingReadsAt('\n');

    static Stream<Unit> bothMarkerForms() {
        return Stream.of(Unit.of(AR488_0_53_46), Unit.of(AR488_0_53_46, PrologixQuirk.MARKER_PATCHED));
    }

    @ParameterizedTest
    @MethodSource("bothMarkerForms")
    void takesEitherFormOfTheMarkerAndNoDataForIt(Unit unit) throws Exception {
        connect(unit);

        for (String reply : List.of("+1.5\n", "239", "1.2239", "23", "239\n239\n", "#13239", "#12a" + MARKER)) {
            assertThat(query(METER, "ECHO " + reply)).isEqualTo(reply);
        }
        scripted.says(0, READING, true).says(0, READING, true);
        assertThat(adapter.read(SCRIPTED, 100, LF, ample())).isEqualTo(received(READING, true));
        assertThat(adapter.read(SCRIPTED, 100, LF, ample())).isEqualTo(received(READING, true));
    }

    @Test
    void keepsTheMarkersDigitsWhenTheyEndAReplyWithoutEoi() throws Exception {
        connect(Unit.of(AR488_0_53_46));
        scripted.says(0, "+1.239", false);

        assertThat(adapter.read(SCRIPTED, 6, Eos.OFF, ample())).isEqualTo(received("+1.239", false));
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_49", "AR488_0_53", "POE"})
    void connectsAgainAfterAClientWasKilled(PrologixPersonality personality) throws Exception {
        start(Unit.of(personality));
        emulator.leftOver("++eot_char 239\n");
        connect();

        assertThat(query(METER, "*IDN?\n")).isEqualTo(IDENTITY);
        adapter.close();
        assertThat(emulator.setting("eot_char")).isEqualTo(239);
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_53", "POE", "AR488_0_53_46"})
    void aWriteAfterAListenerTestReachesItsOwnInstrument(PrologixPersonality personality) throws Exception {
        start(Unit.of(personality));
        emulator.leftOver("++fndl 5\n");
        connect();
        assertThat(query(Address.of(9, 0), "ECHO first")).isEqualTo("first");
        write(METER, "*CLS\n");

        assertThat(adapter.anyListens(List.of(SCRIPTED), ample())).isTrue();
        write(METER, "*IDN?\n");

        assertThat(scripted.heard).isEmpty();
        assertThat(read(METER)).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @CsvSource({"GPIB_ETHERNET,10", "AR488_0_51,10", "AR488_0_53,13", "AR488_0_53,3", "POE,10", "AR488_0_53_46,59"})
    void stopsAFreeRunningMeterAtTheTerminator(PrologixPersonality personality, int terminator) throws Exception {
        String reading = "+0.12345E+0" + (char) terminator;
        bus.attach(OLD_METER, new TalkTriggeredMeter(reading, 5, false));
        connect(Unit.of(personality));

        for (int i = 0; i < 3; i++) {
            assertThat(adapter.read(OLD_METER, 100, Eos.endingReadsAt(terminator), ample()))
                    .isEqualTo(received(reading, true));
        }

        assertThat(query(METER, "*IDN?\n")).isEqualTo(IDENTITY);
        adapter.close();
        assertThat(warnings.dropped).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_53_46"})
    void aReplyWithEoiAloneStillEndsAReadThatHasATerminator(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));

        for (int i = 0; i < 2; i++) {
            write(METER, "ECHO ID TEK/2230;");
            assertThat(adapter.read(METER, 100, LF, within(2000))).isEqualTo(received("ID TEK/2230;", true));
        }

        assertThat(warnings.others).hasSize(personality.isPrologix() ? 0 : 1);
    }

    @Test
    void aPauseInTheMiddleOfALineDoesNotEndIt() throws Exception {
        connect(Unit.of(AR488_0_53));
        scripted.says(0, "+1.", false).says(800, "5\n", true);

        assertThat(adapter.read(SCRIPTED, 100, LF, ample())).isEqualTo(received("+1.5\n", true));
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_49", "POE", "AR488_0_53_46"})
    void waitsForAMeterThatStartsItsReadingWhenAddressed(PrologixPersonality personality) throws Exception {
        var meter = new TalkTriggeredMeter(READING, 900, true);
        bus.attach(OLD_METER, meter);
        connect(Unit.of(personality));

        assertThat(adapter.read(OLD_METER, 100, Eos.OFF, within(8000))).isEqualTo(received(READING, true));
        int before = meter.timesAddressed();

        assertThat(read(OLD_METER)).isEqualTo(READING);
        assertThat(meter.timesAddressed()).as("it remembers the wait").isEqualTo(before + 1);
    }

    @Test
    void aReadThatIsCancelledInALongWaitLeavesTheConnectionUsable() throws Exception {
        connect(Unit.of(AR488_0_53));

        Result read = failureOf(() -> adapter.read(ABSENT, 100, Eos.OFF, cancelledAfter(1800)));

        assertThat(read.wasCancelled()).isTrue();
        adapter.write(METER, Bytes.latin1("*IDN?"), true, within(1000));
        assertThat(read(METER)).isEqualTo(IDENTITY);
    }

    @Test
    void waitsAsLongAsTheCallerAllowsForABusyInstrument() throws Exception {
        connect(Unit.of(AR488_0_53_46));
        emulator.holdOff(SCRIPTED, Duration.ofMillis(3500));

        write(SCRIPTED, "VOLT 5\n");

        assertThat(scripted.heard).containsExactly(new DataChunk(Bytes.latin1("VOLT 5\n"), true));
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_51_29", "AR488_0_53_46"})
    void reportsAWriteThatABusyInstrumentNeverTook(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));
        emulator.holdOff(SCRIPTED, Duration.ofMinutes(1));

        Result write = failureOf(() -> adapter.write(SCRIPTED, Bytes.latin1("VOLT 5\n"), true, within(600)));

        assertThat(write.status().has(StatusBit.TIMO)).isTrue();
        assertThat(write.count()).isZero();
        assertThat(scripted.heard).isEmpty();
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aCancelledWriteLeavesTheConnectionUsable() throws Exception {
        connect(Unit.of(AR488_0_53));
        write(SCRIPTED, "SWEEP\n");
        emulator.holdOff(SCRIPTED, Duration.ofMillis(2500));

        Result write = failureOf(() -> adapter.write(SCRIPTED, Bytes.latin1("VOLT 5\n"), true, cancelledAfter(100)));

        assertThat(write.wasCancelled()).isTrue();
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void reportsAWriteToAnEmptyAddress() throws Exception {
        connect(Unit.of(AR488_0_53_46));

        assertThat(failureOf(() -> write(ABSENT, "*RST\n")).error()).contains(ErrorCode.ENOL);
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_53", "AR488_0_53_46"})
    void aBusWithNothingPoweredIsNoFaultOfTheAdapter(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));
        bus.setFault(BusFault.NOTHING_POWERED);

        assertThat(failureOf(() -> adapter.anyListens(List.of(METER), ample())).error())
                .contains(ErrorCode.EBUS);
        assertThat(failureOf(() -> adapter.write(METER, Bytes.latin1("*RST"), true, within(100)))
                        .error())
                .contains(ErrorCode.EBUS);
        assertThat(failureOf(() -> adapter.trigger(METER, within(100))).error()).contains(ErrorCode.EBUS);
        assertThat(failureOf(() -> adapter.read(METER, 9, Eos.OFF, within(100))).error())
                .contains(ErrorCode.EABO);

        bus.setFault(BusFault.NONE);
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"AR488_0_49", "AR488_0_51"})
    void oldFirmwareKeepsEveryByteOfALongWriteAndIsNamedInAWarning(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));
        String message = "\r\n\u001Bdata".repeat(60);

        write(SCRIPTED, message);

        assertThat(scripted.heard.stream().map(DataChunk::data).reduce(Bytes::concat))
                .contains(Bytes.latin1(message));
        assertThat(warnings.others)
                .singleElement()
                .asString()
                .contains(personality == AR488_0_51 ? "0.51.18" : "0.49.14", "EOI");
    }

    @Test
    void refusesAWriteThatTheFirmwareWouldDamageBeforeAnyOfItIsSent() throws Exception {
        connect(Unit.of(PrologixPersonality.AR488_0_51_27));

        assertThat(failureOf(() -> write(SCRIPTED, "line\n".repeat(60))).detail())
                .contains("CR, LF and ESC");

        assertThat(scripted.heard).isEmpty();
        assertThat(warnings.others).singleElement().asString().contains("0.51.27");
        assertThat(query(METER, "*IDN?\n")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_53_46"})
    void aTerminatorLeavesTheRestInTheInstrumentAndACountSaysWhatWasDropped(PrologixPersonality personality)
            throws Exception {
        connect(Unit.of(personality));
        write(METER, "ECHO first\nsecond\n");
        assertThat(adapter.read(METER, 100, LF, ample())).isEqualTo(received("first\n", true));
        adapter.close();
        assertThat(warnings.dropped).isEmpty();

        connect();
        assertThat(adapter.read(METER, 3, Eos.OFF, ample())).isEqualTo(received("sec", false));
        adapter.close();
        assertThat(warnings.dropped).containsExactly(Map.entry(METER, 4));
    }

    @Test
    void pollsOnFirmwareThatIgnoresTheAddressInThePollCommand() throws Exception {
        scripted.status = 7;
        connect(Unit.of(AR488_0_49));

        assertThat(adapter.serialPoll(SCRIPTED, within(2000))).isEqualTo(7);
    }

    @Test
    void refusesFirmwareThatRunsLinesTogetherBeforeAnyDataIsSent() {
        start(Unit.of(AR488_0_48).saving("addr", SCRIPTED.primary()));

        assertThat(problemOf(() -> connect(PrologixConnector.over(emulator.endpoint()), within(3000)))
                        .toString())
                .contains("0.48.28", "garbles", "Update");
        assertThat(scripted.heard).isEmpty();
    }

    private static Deadline cancelledAfter(int millis) {
        var cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
        return new Deadline(Duration.ofSeconds(30), cancellation);
    }
}
