package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_51;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.AR488_0_53;
import static org.gpibworkbench.bridge.testing.prologix.PrologixPersonality.GPIB_ETHERNET;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each adapter can do, and what it must say that it cannot. */
class PersonalitiesTest extends PrologixFixture {
    private static final Address MODULE = Address.of(9, 3);

    static Stream<Unit> everyUnit() {
        return Stream.of(PrologixPersonality.values())
                .filter(personality -> !personality.isOlderThan(PrologixPersonality.AR488_0_51_29))
                .flatMap(personality ->
                        Stream.of(Unit.of(personality), Unit.of(personality, PrologixQuirk.INPUT_ABORTS_READ)));
    }

    @ParameterizedTest
    @MethodSource("everyUnit")
    void doesTheEverydayWork(Unit unit) throws Exception {
        connect(unit);
        String block = "#3257" + Bytes.of(IntStream.range(0, 256).toArray()).toLatin1() + MARKER + "\n";

        assertThat(adapter.description()).isEqualTo("the " + unit.personality().version());
        assertThat(query(METER, "ECHO " + block)).isEqualTo(block);

        write(METER, "*IDN?");
        assertThat(adapter.serialPoll(METER, ample())).isEqualTo(0x10);
        assertThat(adapter.read(METER, 100, Eos.endingReadsAt(','), ample())).isEqualTo(received("Testwell,", true));
        adapter.clear(METER, ample());
        adapter.trigger(METER, ample());
        assertThat(read(METER)).isEqualTo("TRIGGERED\n");
        assertThat(failureOf(() -> adapter.serialPoll(ABSENT, within(100)))
                        .status()
                        .has(StatusBit.TIMO))
                .isTrue();

        write(METER, "*CLS");
        assertThat(bus.isRemote(METER)).isTrue();
        adapter.local(METER, ample());
        assertThat(bus.isRemote(METER)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"AR488_0_48", "AR488_0_49", "AR488_0_51", "AR488_0_51_27"},
            mode = EnumSource.Mode.EXCLUDE)
    void writesEveryByteWithEoiOnlyWhereAsked(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));
        byte[] noise = new byte[3000];
        new Random(1).nextBytes(noise);
        Bytes first = Bytes.latin1("++rst\r\n" + "+".repeat(300) + "\u001B");

        adapter.write(SCRIPTED, first, false, ample());
        adapter.write(SCRIPTED, Bytes.wrap(noise), true, ample());

        assertThat(scripted.heard.stream().map(DataChunk::data).reduce(Bytes::concat))
                .contains(first.concat(Bytes.wrap(noise)));
        assertThat(scripted.heard)
                .filteredOn(DataChunk::eoi)
                .containsExactly(scripted.heard.get(scripted.heard.size() - 1));
    }

    @Test
    void aWriteThatRunsOutOfTimeSaysHowFarItGot() throws Exception {
        connect(Unit.of(AR488_0_53));

        var result = failureOf(() -> adapter.write(SCRIPTED, Bytes.latin1("x".repeat(1000)), true, within(0)));

        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        assertThat(scripted.heard).containsExactly(new DataChunk(Bytes.latin1("x".repeat(result.count())), false));
    }

    @Test
    void aPrologixReachesSecondariesButHasNoRen() throws Exception {
        connect(Unit.of(GPIB_ETHERNET));

        adapter.trigger(MODULE, ample());
        assertThat(adapter.serialPoll(MODULE, ample())).isEqualTo(0x10);
        assertThat(adapter.serialPoll(Address.of(9, 0), ample())).isZero();
        assertThat(read(MODULE)).isEqualTo("TRIGGERED\n");
        adapter.interfaceClear(ample());

        assertThat(adapter.ask(Option.PAD, ample())).isZero();
        assertThat(adapter.ask(Option.SC, ample())).isOne();
        assertThat(List.of(
                        failureOf(() -> adapter.remoteEnable(false, ample())),
                        failureOf(() -> adapter.ask(Option.TIMING, ample()))))
                .allMatch(result -> result.failedWith(ErrorCode.ECAP));
    }

    @Test
    void anAr488TalksToSecondariesButCannotPollOrTriggerThem() throws Exception {
        connect(Unit.of(AR488_0_53));

        assertThat(List.of(
                        failureOf(() -> adapter.serialPoll(MODULE, ample())),
                        failureOf(() -> adapter.trigger(MODULE, ample())),
                        failureOf(() -> adapter.serialPoll(Address.of(0), ample())),
                        failureOf(() -> write(Address.of(0), "*RST"))))
                .allMatch(result -> result.failedWith(ErrorCode.ECAP));
        assertThat(query(MODULE, "*IDN?")).contains("SW-3");
    }

    @Test
    void anOldAr488NeverSendsASecondarysDataToThePrimary() throws Exception {
        connect(Unit.of(AR488_0_51));

        assertThat(failureOf(() -> write(Address.of(5, 1), "OUTPUT ON")).error())
                .contains(ErrorCode.ECAP);
        assertThat(adapter.anyListens(List.of(Address.of(5, 1)), ample())).isFalse();

        assertThat(scripted.heard).isEmpty();
        assertThat(query(METER, "*IDN?\n")).isEqualTo(IDENTITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAr488FindsListenersHoweverItCountsSecondaries(boolean fromZero) throws Exception {
        connect(
                fromZero
                        ? Unit.of(AR488_0_53, PrologixQuirk.LISTS_SECONDARIES_FROM_ZERO)
                        : Unit.of(PrologixPersonality.POE));

        for (Address address : List.of(METER, Address.of(22, 4), MODULE, Address.of(9, 0))) {
            assertThat(adapter.anyListens(List.of(address), ample()))
                    .as("%s", address)
                    .isTrue();
        }
        for (Address address : List.of(ABSENT, Address.of(9), Address.of(9, 1))) {
            assertThat(adapter.anyListens(List.of(address), ample()))
                    .as("%s", address)
                    .isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GPIB_ETHERNET", "AR488_0_49", "AR488_0_51_29"})
    void findsListenersByPollAndKeepsARequestThatThePollTook(PrologixPersonality personality) throws Exception {
        connect(Unit.of(personality));
        write(METER, "SRQ\n");

        assertThat(adapter.findsListenersByPoll()).isTrue();
        assertThat(adapter.anyListens(List.of(ABSENT), ample())).isFalse();
        assertThat(adapter.anyListens(List.of(METER), ample())).isTrue();

        assertThat(adapter.isServiceRequested(ample())).isTrue();
        assertThat(adapter.serialPoll(METER, ample())).isEqualTo(0x40);
        assertThat(adapter.isServiceRequested(ample())).isFalse();
    }

    @Test
    void aPrologixAnswersForEverySecondaryOfASilentPrimaryFromOneSweep() throws Exception {
        connect(Unit.of(GPIB_ETHERNET));
        assertThat(adapter.anyListens(List.of(Address.of(9)), ample())).isFalse();
        assertThat(adapter.anyListens(List.of(Address.of(9, 0)), ample())).isTrue();
        var commands = new CopyOnWriteArrayList<Bytes>();
        bus.watchCommands(commands::add);

        for (int secondary = 1; secondary <= Address.MAX; secondary++) {
            assertThat(adapter.anyListens(List.of(Address.of(9, secondary)), ample()))
                    .isEqualTo(secondary == 3);
        }

        assertThat(commands).isEmpty();
    }

    @Test
    void setsTheTimeoutAgainAfterARefusedSearch() throws Exception {
        connect(Unit.of(AR488_0_53));
        adapter.serialPoll(METER, ample());

        failureOf(() -> adapter.anyListens(List.of(Address.of(0)), ample()));
        assertThat(emulator.setting("read_tmo_ms")).isEqualTo(35);
        adapter.serialPoll(METER, ample());

        assertThat(emulator.setting("read_tmo_ms")).isEqualTo(500);
    }

    @Test
    void anAr488DrivesRen() throws Exception {
        connect(Unit.of(AR488_0_53));
        write(METER, "*CLS");

        adapter.remoteEnable(false, ample());
        assertThat(bus.isRemote(METER)).isFalse();
        adapter.remoteEnable(true, ample());
        write(METER, "*CLS");
        assertThat(bus.isRemote(METER)).isTrue();
    }

    @Test
    void aBufferedAr488SaysThatItCannotDriveRen() throws Exception {
        connect(Unit.of(AR488_0_53, PrologixQuirk.LACKS_REN));

        assertThat(failureOf(() -> adapter.remoteEnable(true, ample())).error()).contains(ErrorCode.ECAP);
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }
}
