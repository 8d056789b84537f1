package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.GPIB_ETHERNET;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.POE;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Knowing where a reply ends, when the adapter does not say. */
class ReadingTest extends PrologixFixture {
    private static final Unit WAITS = Unit.of(GPIB_ETHERNET);
    private static final Unit ABORTS = WAITS.with(PrologixQuirk.INPUT_ABORTS_READ);
    private static final Address ENDLESS = Address.of(12);

    static Stream<Unit> bothWays() {
        return Stream.of(WAITS, ABORTS);
    }

    static Stream<Unit> awkwardUnits() {
        return Stream.of(ABORTS, Unit.of(POE), Unit.of(POE, PrologixQuirk.INPUT_ABORTS_READ));
    }

    @ParameterizedTest
    @MethodSource("awkwardUnits")
    void takesNoMarkerInTheDataForTheEnd(Unit unit) throws Exception {
        connect(unit);
        scripted.says(0, "text\n", false).says(120, "\0" + MARKER, false).says(120, MARKER, true);

        assertThat(read(SCRIPTED)).isEqualTo("text\n\0" + MARKER + MARKER);
    }

    @Test
    void countsABlockThatStallsAfterAMarker() throws Exception {
        connect(WAITS);
        scripted.says(0, ":CURVE #14a" + MARKER, false).says(1200, "cd\n", true);

        assertThat(read(SCRIPTED)).isEqualTo(":CURVE #14a" + MARKER + "cd\n");
    }

    @Test
    void waitsLongerThanTheAdapterCanWithoutAskingAgain() throws Exception {
        connect(ABORTS);
        scripted.says(4000, "DONE\n", true);

        write(SCRIPTED, "SWEEP?");

        assertThat(adapter.read(SCRIPTED, 100, Eos.OFF, new Deadline(Timeout.NONE, new Cancellation())))
                .isEqualTo(received("DONE\n", true));
        assertThat(scripted.heard).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("awkwardUnits")
    void keepsAReplyWithoutEoi(Unit unit) throws Exception {
        connect(unit);
        scripted.says(0, "+1.5\r\n+2", false);

        assertThat(adapter.read(SCRIPTED, 100, Eos.endingReadsAt('\n'), ample()))
                .isEqualTo(received("+1.5\r\n", true));
        Result rest = failureOf(() -> adapter.read(SCRIPTED, 100, Eos.OFF, within(100)));

        assertThat(rest.status().has(StatusBit.TIMO)).isTrue();
        assertThat(rest.data()).hasToString("+2");
    }

    @Test
    void comparesSevenOrEightBits() throws Exception {
        connect(WAITS);
        scripted.says(0, "a\u008Ab\u008Ac\nd", true);

        assertThat(adapter.read(SCRIPTED, 100, new Eos(Eos.REOS | '\n'), ample()))
                .isEqualTo(received("a\u008A", true));
        assertThat(adapter.read(SCRIPTED, 100, Eos.endingReadsAt('\n'), ample()))
                .isEqualTo(received("b\u008Ac\n", true));
        assertThat(adapter.read(SCRIPTED, 1, Eos.OFF, ample())).isEqualTo(received("d", true));
    }

    @ParameterizedTest
    @MethodSource("bothWays")
    void keepsTheSurplusUntilThatInstrumentIsWrittenToOrCleared(Unit unit) throws Exception {
        connect(unit);
        write(METER, "*IDN?");
        assertThat(adapter.read(METER, 4, Eos.OFF, ample())).isEqualTo(received("Test", false));

        assertThat(query(Address.of(9, 0), "ECHO other")).isEqualTo("other");
        adapter.serialPoll(METER, ample());
        assertThat(adapter.read(METER, 5, Eos.OFF, ample())).isEqualTo(received("well,", false));

        write(METER, "ECHO fresh");
        assertThat(adapter.read(METER, 2, Eos.OFF, ample())).isEqualTo(received("fr", false));

        adapter.clear(METER, ample());
        assertThat(failureOf(() -> adapter.read(METER, 100, Eos.OFF, within(50)))
                        .count())
                .isZero();
    }

    @Test
    void streamsAnEndlessTalkerAndStopsItIfTheAdapterAllows() throws Exception {
        bus.attach(ENDLESS, ContractBench.endlessTalker());
        connect(ABORTS);
        String readings = "+1.0E+0,".repeat(8192);

        for (int piece = 0; piece < 50; piece++) {
            assertThat(adapter.read(ENDLESS, readings.length(), Eos.OFF, ample()))
                    .isEqualTo(received(readings, false));
        }
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
        assertThat(adapter.read(ENDLESS, readings.length(), Eos.OFF, ample())).isEqualTo(received(readings, false));
    }

    @Test
    void timesOutAndHangsUpOnAnEndlessTalkerThatCannotBeStopped() throws Exception {
        bus.attach(ENDLESS, ContractBench.endlessTalker());
        connect(WAITS);
        adapter.read(ENDLESS, 8, Eos.OFF, ample());

        Result read = failureOf(() -> adapter.read(ENDLESS, 256 << 20, Eos.OFF, within(50)));

        assertThat(read.status().has(StatusBit.TIMO)).isTrue();
        assertThat(read.data().slice(0, 8)).hasToString("+1.0E+0,");
        assertThat(adapter.isConnected()).isFalse();
        assertThat(failureOf(() -> write(METER, "*IDN?")).detail()).contains("still talking");
    }

    @ParameterizedTest
    @MethodSource("bothWays")
    void cancellingKeepsWhatArrivedAndTheConnection(Unit unit) throws Exception {
        connect(unit);
        scripted.says(0, "some", false);
        adapter.read(SCRIPTED, 1, Eos.OFF, ample());
        var cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(cancellation::cancel);

        Result read = failureOf(() -> adapter.read(SCRIPTED, 100, Eos.OFF, new Deadline(Timeout.NONE, cancellation)));

        assertThat(read.wasCancelled()).isTrue();
        assertThat(read.data()).hasToString("ome");
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void creditsALateStatusByteToTheAddressThatSentIt() throws Exception {
        connect(WAITS);
        scripted.status = 7;
        emulator.delayOutput(Duration.ofMillis(120));

        assertThat(adapter.serialPoll(SCRIPTED, within(50))).isEqualTo(7);
        assertThat(failureOf(() -> adapter.serialPoll(ABSENT, within(50))).error())
                .contains(ErrorCode.EABO);
        emulator.delayOutput(Duration.ZERO);
    }
}
