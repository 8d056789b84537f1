package org.gpibworkbench.bridge.backend.prologix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.junit.jupiter.api.Test;

/** Each decoder, fed input that is split anywhere, cut short and too long. */
class DecodersTest {
    private static final String VERSION = "Prologix GPIB-USB Controller version 6.107\r\n";
    private static final PrologixModel PROLOGIX = new PrologixModel(FirmwareFamily.PROLOGIX, VERSION, false);
    private static final PrologixModel SPELLS_MARKER =
            new PrologixModel(FirmwareFamily.AR488, "AR488 ver. 0.53.46", false);
    private static final Bytes MARKER = Bytes.of(ReplyDecoder.MARKER);
    private static final String AWKWARD = "\u00EF\u00EF#123\n\r,:>+ \0Pa9";

    @Test
    void aReplyComesOutWholeHoweverItIsSplitAndRead() {
        forSeeds(random -> {
            Bytes message = noise(random, 1 + random.nextInt(600));
            Eos eos = random.nextBoolean() ? Eos.OFF : Eos.endingReadsAt(ReplyDecoder.MARKER);
            int limit = 1 + random.nextInt(300);
            boolean spelled = random.nextBoolean();
            var reply = new ReplyDecoder(spelled ? SPELLS_MARKER : PROLOGIX);
            var reads = new ArrayList<Received>();

            reply.beginCycle(ReadMode.TO_EOI);
            for (Bytes piece : split(random, message.concat(spelled ? Bytes.latin1("239") : MARKER))) {
                reply.add(piece);
                takeAll(reply, limit, eos, reads);
            }
            reply.endCycle(ReplyDecoder.Ending.FINISHED);
            reply.beginCycle(ReadMode.TO_EOI);
            reply.endCycle(ReplyDecoder.Ending.FINISHED);
            reply.stopWaiting();
            takeAll(reply, limit, eos, reads);

            assertThat(reads.stream().map(Received::data).reduce(Bytes::concat)).contains(message);
            assertThat(reads.remove(reads.size() - 1).end()).isTrue();
            assertThat(reads).allSatisfy(read -> {
                assertThat(read.end())
                        .isEqualTo(eos.endsRead(read.data().at(read.data().length() - 1)));
                assertThat(read.data().length()).isBetween(read.end() ? 1 : limit, limit);
            });
        });
    }

    @Test
    void theMarkersDigitsEndBinaryDataEvenIfTheAdapterSeemedToTimeOut() {
        var reply = new ReplyDecoder(SPELLS_MARKER);

        reply.beginCycle(ReadMode.TO_EOI);
        reply.add(Bytes.latin1("\0\1" + "239"));
        reply.endCycle(ReplyDecoder.Ending.TIMED_OUT);

        assertThat(reply.take(1000, Eos.OFF)).contains(new Received(Bytes.of(0, 1), true));
    }

    @Test
    void aBlockNeverEndsBeforeItsLengthWhereverItIsCutOff() {
        forSeeds(random -> {
            int length = 10 + random.nextInt(90);
            Bytes block = Bytes.latin1("#2" + length + "\0").concat(noise(random, length - 1));
            int cut = 1 + random.nextInt(block.length() - 1);
            var reply = new ReplyDecoder(PROLOGIX);

            round(reply, block.slice(0, cut), random.nextBoolean());
            assertThat(reply.take(1000, Eos.OFF)).isEmpty();
            round(reply, block.slice(cut, block.length()).concat(MARKER), false);

            assertThat(reply.take(1000, Eos.OFF)).contains(new Received(block, true));
        });
    }

    @Test
    void aMarkerWhereBinaryDataWasAbortedIsDataIfMoreFollows() {
        var reply = new ReplyDecoder(PROLOGIX);

        round(reply, Bytes.of(0, ReplyDecoder.MARKER), false);
        assertThat(reply.take(10, Eos.OFF)).isEmpty();
        round(reply, Bytes.of(1, ReplyDecoder.MARKER), true);

        assertThat(reply.take(10, Eos.OFF)).contains(new Received(Bytes.of(0, ReplyDecoder.MARKER, 1), true));
    }

    @Test
    void textSeemsCompleteAtOnceAndAHugeLengthAllocatesNothing() {
        var reply = new ReplyDecoder(PROLOGIX);
        reply.beginCycle(ReadMode.TO_EOI);
        reply.add(Bytes.latin1("#H1F,#13\0\0\0,+1.5\r\n").concat(MARKER));
        assertThat(reply.seemsComplete()).isTrue();
        reply.endCycle(ReplyDecoder.Ending.MAYBE_ABORTED);
        assertThat(reply.take(100, Eos.OFF)).isPresent();

        round(reply, Bytes.latin1("Unit #9999999999\n").concat(MARKER), true);

        assertThat(reply.take(100, Eos.OFF)).contains(new Received(Bytes.latin1("Unit #9999999999\n"), true));
    }

    @Test
    void onlyTerminatedTextOrAWholeBlockIsCompleteWithoutAWait() {
        assertThat(List.of("+1.5\n", "+1.5\r\n", "OK\r", "#13\0\0\0", "#13\0\0\0\n"))
                .allMatch(DecodersTest::isComplete);
        assertThat(List.of("+1.5", "\n", "\0\n", "#13\0\n", "#0ab\n")).noneMatch(DecodersTest::isComplete);
    }

    @Test
    void knowsEveryDefiniteLengthHeaderAndTakesNoLengthByteForTheMarker() {
        assertThat(List.of("#(3)\0\0\0", "#A0000000003\0\0\0", "#H1F2A\n", "#B01010101010\n", "#INFO\n"))
                .allMatch(DecodersTest::isComplete);
        assertThat(List.of("#(3)a\n", "#A\n", "#A\n\n")).noneMatch(DecodersTest::isComplete);
    }

    @Test
    void aNumberInASentenceDoesNotMakeAReplyWaitForABlock() {
        var reply = new ReplyDecoder(PROLOGIX);

        round(reply, Bytes.latin1("Unit #3478").concat(MARKER), true);

        assertThat(reply.take(100, Eos.OFF)).contains(new Received(Bytes.latin1("Unit #3478"), true));
    }

    @Test
    void theSyncAnswerIsFoundAfterAnythingAndNeverWhenCutShort() {
        forSeeds(random -> {
            Bytes answer = Bytes.latin1(VERSION);
            Bytes before = noise(random, random.nextInt(200))
                    .concat(answer.slice(0, random.nextInt(answer.length())))
                    .concat(noise(random, random.nextInt(2)));
            SyncQuery.Watch watch = new SyncQuery(Bytes.EMPTY, answer).watch();
            Bytes passed = Bytes.EMPTY;

            for (Bytes piece : split(random, before.concat(answer))) {
                assertThat(watch.isAnswered()).isFalse();
                passed = passed.concat(watch.filter(piece));
            }

            assertThat(watch.isAnswered()).isTrue();
            assertThat(passed).isEqualTo(before);
        });
    }

    @Test
    void theProbeFindsItsAnswerAfterAnyStaleOutputAndNotInPartOfIt() {
        forSeeds(random -> {
            FirmwareFamily family = random.nextBoolean() ? FirmwareFamily.AR488 : FirmwareFamily.PROLOGIX;
            Bytes stale = noise(random, random.nextInt(2000)).concat(Bytes.latin1("x".repeat(random.nextInt(2000))));
            Bytes answer = Bytes.latin1(
                    VERSION + (family == FirmwareFamily.AR488 ? "0" : "Unrecognized command") + "\r\n" + VERSION);

            assertThat(probe(random, stale.concat(answer))).containsExactly(family);
            assertThat(probe(random, stale.concat(answer.slice(0, random.nextInt(answer.length())))))
                    .isEmpty();
        });
    }

    @Test
    void listenerListsAreReadInBothCountsAndNoiseIsNeverAnException() {
        forSeeds(random -> {
            List<Address> addresses = random.ints(random.nextInt(20), 0, 31)
                    .mapToObj(pad -> random.nextBoolean() ? Address.of(pad) : Address.of(pad, random.nextInt(31)))
                    .toList();
            boolean fromZero = random.nextBoolean();
            String text = addresses.stream()
                    .map(each -> fromZero
                            ? each.toString()
                            : PrologixSettings.arguments(each).replace(' ', ':'))
                    .collect(Collectors.joining(",", "", "\r\n"));
            var noise = new PrologixResponse(
                    "x" + noise(random, random.nextInt(5000)).toLatin1());

            assertThat(new PrologixResponse(text).listeners()).contains(addresses);
            assertThat(new PrologixResponse(text.strip() + "99999999999").listeners())
                    .isEmpty();
            assertThat(new PrologixResponse(text.strip() + ":").listeners()).isEmpty();
            assertThat(noise.listeners()).isEmpty();
            assertThat(noise.number()).isEmpty();
        });
    }

    @Test
    void anAddressIsReadBackWithAnySeparator() {
        assertThat(List.of("9 96", "9,96", "9:96", "9, 0"))
                .allMatch(text -> new PrologixResponse(text).names(Address.of(9, 0)));
        assertThat(List.of("9", "9 97", "19 96", ""))
                .noneMatch(text -> new PrologixResponse(text).names(Address.of(9, 0)));
        assertThat(new PrologixResponse("9,96").names(Address.of(9))).isFalse();
    }

    @Test
    void netFinderTakesAnyContentButOnlyAtTheExactLength() {
        forSeeds(random -> {
            byte[] body = new byte[200];
            random.nextBytes(body);
            Bytes identity = Bytes.of(0x5A, 1, 0xFF, 0xFE).concat(Bytes.wrap(body));
            Bytes assigned = Bytes.of(0x5A, 3, 0xFF, 0xFE, 0, 0, 0, 0, 0, 7).concat(Bytes.wrap(body));
            Set<Integer> asked = Set.of(0xFFFE);
            int length = random.nextInt(200);

            assertThat(NetFinderPackets.identity(identity.slice(0, 76), asked)).isPresent();
            assertThat(NetFinderPackets.identity(identity.slice(0, length), asked)
                            .isPresent())
                    .isEqualTo(length == 76);
            assertThat(NetFinderPackets.identity(identity.slice(0, 76), Set.of(1)))
                    .isEmpty();
            assertThat(NetFinderPackets.identity(assigned.slice(0, 76), asked)).isEmpty();
            assertThat(NetFinderPackets.assignResult(assigned.slice(0, length), asked, new MacAddress(7)))
                    .isEqualTo(length == 16 ? Optional.of(assigned.at(12)) : Optional.empty());
            assertThat(NetFinderPackets.assignResult(assigned.slice(0, 16), asked, new MacAddress(8)))
                    .isEmpty();
        });
    }

    @Test
    void escapesTheFourSpecialBytes() {
        assertThat(PrologixCommands.data(Bytes.of(0x00, 0x0D, 0x0A, 0x1B, 0x2B, 0x41)))
                .isEqualTo(Bytes.of(0x00, 0x1B, 0x0D, 0x1B, 0x0A, 0x1B, 0x1B, 0x1B, 0x2B, 0x41, 0x0A));
    }

    private static void forSeeds(Consumer<Random> property) {
        var seeds = new Random(488);
        for (int i = 0; i < 400; i++) {
            long seed = seeds.nextLong();
            try {
                property.accept(new Random(seed));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("With seed " + seed, e);
            }
        }
    }

    private static Bytes noise(Random random, int length) {
        return Bytes.of(random.ints(length, 0, 512)
                .map(value -> value < 256 ? value : AWKWARD.charAt(value % AWKWARD.length()))
                .toArray());
    }

    private static List<Bytes> split(Random random, Bytes bytes) {
        var pieces = new ArrayList<Bytes>();
        int longest = 1 << random.nextInt(10);
        for (int from = 0; from < bytes.length(); ) {
            int to = Math.min(bytes.length(), from + 1 + random.nextInt(longest));
            pieces.add(bytes.slice(from, to));
            from = to;
        }
        return pieces;
    }

    private static void round(ReplyDecoder reply, Bytes bytes, boolean ranOut) {
        reply.beginCycle(ReadMode.TO_EOI);
        reply.add(bytes);
        reply.endCycle(ranOut ? ReplyDecoder.Ending.FINISHED : ReplyDecoder.Ending.MAYBE_ABORTED);
    }

    private static boolean isComplete(String beforeMarker) {
        var reply = new ReplyDecoder(PROLOGIX);
        reply.beginCycle(ReadMode.TO_EOI);
        reply.add(Bytes.latin1(beforeMarker).concat(MARKER));
        return reply.isComplete();
    }

    private static void takeAll(ReplyDecoder reply, int limit, Eos eos, List<Received> reads) {
        for (var read = reply.take(limit, eos); read.isPresent(); read = reply.take(limit, eos)) {
            reads.add(read.get());
        }
    }

    private static List<FirmwareFamily> probe(Random random, Bytes output) {
        var filter = new ResponseFilter();
        var probe = new FirmwareProbe();
        return split(random, output).stream()
                .flatMap(piece -> filter.accept(piece).stream())
                .flatMap(line -> probe.accept(line.answer()).stream())
                .toList();
    }
}
