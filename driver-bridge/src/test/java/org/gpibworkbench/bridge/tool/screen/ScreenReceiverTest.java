package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.format.drawing.VectorDrawing;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for the end of a picture, against a source that plays a script and then stays silent. */
class ScreenReceiverTest {
    private static final String LINE = "SP1;PA0,0;PD;PA900,900;PU;";
    private static final ScreenTiming QUICK =
            ScreenTiming.DEFAULT.withStart(Duration.ofMillis(30)).withSilence(Duration.ofMillis(10));

    private final Deque<ScreenSource.Piece> script = new ArrayDeque<>();
    private final List<String> answers = new ArrayList<>();
    private final List<Integer> limits = new ArrayList<>();
    private final Cancellation stop = new Cancellation();
    private ScreenObserver observer = ScreenObserver.NONE;
    private Supplier<ScreenSource.Piece> afterScript = () -> ScreenSource.Piece.NOTHING;
    private boolean canAnswer = true;
    private int readsPastEnd;

    @ParameterizedTest
    @ValueSource(strings = {"png", "bmp", "gif", "tiff", "jpeg"})
    void anImageEndsWithoutAnotherRead(String format) {
        String image = TestScreens.image(format);
        for (String reply : List.of(image, TestScreens.block(image), ":DISP:DATA " + TestScreens.block(image))) {
            // The first EOI comes in the middle of any header, and the second in the middle of the picture.
            send(reply.substring(0, 3), true);
            send(reply.substring(3, 700), true);
            send(reply.substring(700), true);

            ScreenResult result = receive(CaptureFixture.AMPLE);

            CaptureFixture.assertWhole(result, image);
            assertThat(readsPastEnd).isZero();
        }
    }

    @Test
    void anImageOfKnownLengthNeedsNoEoi() {
        String bitmap = TestScreens.image("bmp");
        send(bitmap, false);

        CaptureFixture.assertWhole(receive(CaptureFixture.AMPLE), bitmap);
        assertThat(readsPastEnd).isZero();
    }

    @Test
    void anIndefiniteBlockEndsAtEoiAndLosesItsTerminator() {
        send("#0" + LINE + "\n", true);

        CaptureFixture.assertWhole(receive(CaptureFixture.AMPLE), LINE);
    }

    @Test
    void aBlockOfTheWrongLengthIsNoSuccess() {
        send("#3100" + LINE + "\n", true);
        ScreenResult cut = receive(QUICK);
        send("#226" + LINE + "PD;PA5,5;\n", true);
        ScreenResult overlong = receive(QUICK);

        assertThat(cut.problem().orElseThrow().why()).contains("announced 100 bytes, and stopped after 27");
        assertThat(overlong.problem().orElseThrow().why()).contains("announced 26 bytes, and sent 9 more");
        assertThat(List.of(cut, overlong)).allMatch(result -> result.picture().isPresent() && !result.isWhole());
    }

    @Test
    void aBlockThatIsTooLargeIsRefusedAtItsHeader() {
        send("#9999999999BM", false);

        assertThat(receive(CaptureFixture.AMPLE).problem().orElseThrow().toString())
                .contains("32 MB");
    }

    @Test
    void neitherEoiNorAParkedPenNorAPreambleEndsAPlot() {
        send("IN;SP;", true);
        send("", false);
        send(LINE + "SP0;", true);
        send("", false);
        send("SP2;LBCH #15 MORE\3" + TestScreens.PADDING, false);

        ScreenResult result = receive(CaptureFixture.AMPLE);

        assertThat(result.ending()).isEqualTo(ScreenEnding.PADDING);
        assertThat(((VectorDrawing) result.picture().orElseThrow().drawing()).text())
                .containsExactly("CH #15 MORE");
    }

    @Test
    void paddingMayComeAsMessagesOfOneByte() {
        send(LINE, true);
        afterScript = () -> new ScreenSource.Piece(Bytes.latin1("\u00FF\r\n"), true);

        assertThat(receive(CaptureFixture.AMPLE).isWhole()).isTrue();
        assertThat(readsPastEnd).isEqualTo(16);
    }

    @Test
    void aBlackRowOfAPrintIsNotPadding() {
        int middleOfRow = TestScreens.PRINT.indexOf('\u00FF') + 40;
        send(TestScreens.PRINT.substring(0, middleOfRow), true);
        send(TestScreens.PRINT.substring(middleOfRow), true);

        CaptureFixture.assertWhole(receive(QUICK), TestScreens.PRINT);
    }

    @Test
    void onlyAQueryAtWhichThePlotHasStoppedIsAnswered() {
        send("IN;OE;OP;", false);
        send(LINE + "OI;" + LINE.repeat(4), false);
        send("", false);
        send("LB;OP;", true);
        send("", false);
        send("\3OS;SP1;", true);
        send("", false);
        send(TestScreens.PADDING, false);

        ScreenResult result = receive(CaptureFixture.AMPLE);

        assertThat(answers).containsExactly("0\r\n", "250,279,10250,7479\r\n", "24\r\n");
        assertThat(result.raw().toLatin1()).startsWith("IP250,279,10250,7479;IN;");
    }

    @Test
    void theAnswerToOpIsNotSavedIfThePlotHadSetThePaperItself() {
        send(LINE + "IP0,0,500,500;OP;", true);

        assertThat(receive(QUICK).raw().toLatin1()).startsWith(LINE);
        assertThat(answers).containsExactly("0,0,500,500\r\n");
    }

    @Test
    void aPlotThatStallsAtAQueryIsNoSuccess() {
        canAnswer = false;
        send(LINE + "OS;", true);

        assertThat(receive(QUICK).problem().orElseThrow().toString())
                .contains("OS", "could not be answered", "did not fetch")
                .doesNotContain("plot to an address");
    }

    @Test
    void theEndOfAPlotIsAssumedOnlyIfItHasNotPutItsPenAway() {
        send(LINE, true);
        assertThat(receive(QUICK).isEndAssumed()).isTrue();

        send(LINE + "SP0;", true);
        assertThat(receive(QUICK).isEndAssumed()).isFalse();
    }

    @Test
    void aReplyThatIsNoPictureIsQuoted() {
        send("-113,\"Undefined header\"\n", true);

        assertThat(receive(QUICK).problem().orElseThrow().why()).contains("Undefined header");
    }

    @Test
    void anEndlessTalkerEndsAtTheTimeLimit() {
        afterScript = () -> new ScreenSource.Piece(Bytes.latin1("+1.0\n"), true);

        ScreenResult result = receive(QUICK.withTotal(Duration.ofMillis(1)));

        assertThat(result.problem().orElseThrow().what()).contains("had not ended");
    }

    @Test
    void endlessDataAfterABlockEndsLongBeforeTheTimeLimit() {
        send("#226" + LINE + "x".repeat(1 << 20), false);

        assertThat(receive(CaptureFixture.AMPLE).ending()).isEqualTo(ScreenEnding.FAILED);
        assertThat(script).isNotEmpty();
    }

    @Test
    void aSilentInstrumentIsAskedForOneByteSoThatNoReadTimesOutAsItStarts() {
        send("", false);
        send(LINE, false);
        send("", false);
        send(LINE + TestScreens.PADDING, false);

        receive(CaptureFixture.AMPLE);

        assertThat(limits).containsExactly(1, 1, 256, 1, 1, 256);
    }

    @Test
    void noByteIsLostThroughAnAdapterThatDropsOneWhenAReadTimesOutInMidTransfer() {
        String plot = LINE.repeat(50) + "\u00FF".repeat(16);
        var slowAndLossy = new ScreenSource() {
            private int sent;

            @Override
            public Piece read(int limit, Timeout timeout) {
                // The instrument sends a byte every millisecond.
                long inTime = timeout.duration().orElseThrow().toMillis();
                int count = (int) Math.min(Math.min(limit, inTime), plot.length() - sent);
                stop.pause(Duration.ofMillis(count));
                String data = plot.substring(sent, sent + count);
                sent = Math.min(plot.length(), sent + count + (limit > inTime ? 1 : 0));
                return new Piece(Bytes.latin1(data), false);
            }

            @Override
            public boolean answer(Bytes reply) {
                return true;
            }
        };

        CaptureFixture.assertWhole(
                new ScreenReceiver(
                                slowAndLossy, CaptureFixture.AMPLE.withSilence(Duration.ofSeconds(1)), observer, stop)
                        .receive(),
                plot);
    }

    @Test
    void readsGrowWhileTheDataKeepsUp() {
        List<Long> counts = new ArrayList<>();
        observer = new ScreenObserver() {
            @Override
            public void progress(long received, OptionalLong announced) {
                counts.add(received);
            }
        };
        send(TestScreens.block("x".repeat(1_000_000)), true);

        receive(CaptureFixture.AMPLE);

        assertThat(counts).hasSizeLessThan(100).endsWith(1_000_000L);
    }

    @Test
    void aStopKeepsWhatThePreviewShowed() {
        List<Picture> previews = new ArrayList<>();
        observer = new ScreenObserver() {
            @Override
            public boolean wantsPreviews() {
                return true;
            }

            @Override
            public void preview(Picture picture) {
                previews.add(picture);
                stop.cancel();
            }
        };
        send(LINE, true);
        send("LBNEVER READ\3", true);

        ScreenResult result = receive(CaptureFixture.AMPLE);

        assertThat(result.ending()).isEqualTo(ScreenEnding.STOPPED);
        assertThat(result.isWhole()).isFalse();
        assertThat(previews)
                .extracting(Picture::raw)
                .containsExactly(result.picture().orElseThrow().raw());
    }

    private void send(String data, boolean eoi) {
        script.add(new ScreenSource.Piece(Bytes.latin1(data), eoi));
    }

    private ScreenResult receive(ScreenTiming timing) {
        var source = new ScreenSource() {
            @Override
            public Piece read(int limit, Timeout timeout) {
                limits.add(limit);
                if (script.isEmpty()) {
                    readsPastEnd++;
                    return afterScript.get();
                }
                Piece next = script.remove();
                if (next.data().length() <= limit) {
                    return next;
                }
                script.push(new Piece(next.data().slice(limit, next.data().length()), next.hasEoi()));
                return new Piece(next.data().slice(0, limit), false);
            }

            @Override
            public boolean answer(Bytes reply) {
                answers.add(reply.toLatin1());
                return canAnswer;
            }
        };
        return new ScreenReceiver(source, timing, observer, stop).receive();
    }
}
