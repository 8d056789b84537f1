package org.gpibworkbench.bridge.format.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.drawing.Drawing;
import org.gpibworkbench.bridge.format.drawing.DrawingFormat;
import org.gpibworkbench.bridge.format.drawing.DrawingLimits;
import org.gpibworkbench.bridge.format.drawing.DrawingViewport;
import org.gpibworkbench.bridge.format.drawing.EndOfPicture;
import org.gpibworkbench.bridge.format.drawing.Extent;
import org.gpibworkbench.bridge.format.drawing.PenPalette;
import org.gpibworkbench.bridge.format.drawing.RasterDrawing;
import org.gpibworkbench.bridge.format.drawing.Rasterizer;
import org.gpibworkbench.bridge.format.drawing.VectorDrawing;
import org.gpibworkbench.bridge.format.hpgl.PlotterQuery;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureReaderTest {
    @Test
    void queriesAreAnsweredAtOnceButNotInsideALabel() throws Exception {
        PictureReader reader = PictureSupport.readByteByByte(Bytes.latin1("OS;OS;OP;LB;OP;\3IP1,2,30,40;OI;OE;OP"));

        assertThat(reader.takeQueries())
                .extracting(PlotterQuery::answer)
                .containsExactly("24", "16", "250,279,10250,7479", "7470A", "0", "1,2,30,40");
        assertThat(reader.takeQueries()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IN;SP;                          | NOT_SEEN
            PD9,9;SP0;                      | LIKELY
            PD9,9;SP0                       | LIKELY
            PD9,9;SP0;SP1;PD5,5;            | NOT_SEEN
            PD9,9;PG;                       | LIKELY
            \\x1B*b4W\\x1B*rB               | NOT_SEEN
            \\x1B*b1Wa\\x1B*rB\\r\\n        | LIKELY
            """)
    void saysWhetherThePictureHasEnded(String data, EndOfPicture end) throws Exception {
        assertThat(PictureSupport.readByteByByte(Escapes.parse(data)).end()).isEqualTo(end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PA1,1LB#12", "PA1,1LB#12 ", "LB #12", "sp1 pa1,1 lbA,#12", "PU1,1LB\n#A1"})
    void aNumberSignInTheFirstLabelIsNotABlockHeader(String start) throws Exception {
        Bytes plot = Bytes.latin1(start + "\3;\nPU0,0PD900,0,900,900;");

        assertThat(Pictures.unwrap(plot)).isEqualTo(plot);
        assertThat(Pictures.read(plot).skipped()).isEmpty();
    }

    @Test
    void endlessPaddingEndsAPlot() throws Exception {
        assertThat(PictureSupport.readByteByByte(Bytes.latin1("PD9,9;" + "\377".repeat(16)))
                        .end())
                .isEqualTo(EndOfPicture.CERTAIN);
    }

    /** Each dot is shown by the initial of its colour, with K for black and a point for white. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^*r640S^*b1W\\x80^^*b1Y^*b2W\\x1B\\n             | K.............../................/...KK.KK....K.K.
            ^&k0W^*b1W\\x01^*rB^*b1W\\x02                    | .......K/......K.
            ^*b\\01\\0W\\x80                                | K.......
            ^*b1m2W\\x01\\x80                                | K.......K.......
            ^*b2M^*b5W\\xFF\\x80\\x80\\x00\\x01              | K.......K..............K
            ^*b1W\\x80^*b3m2W\\x01\\x01^*b0W                 | K.............../K..............K/K..............K
            ^*r-3U^*b1V\\x90^*b1V\\x50^*b1W\\x30             | CMYK....
            ^*r3U^*b1V\\x90^*b1V\\x50^*b1W\\x30              | RGB.KKKK
            ^*r-4U^*b1V\\x80^*b1V\\x40^*b1V\\x20^*b1W\\x10   | KCMY....
            ^*v90a88b85c0I^*v90A^*v1I^*b1W\\x80              | R.......
            ^*v6W\\0\\0\\x01^*b^*v255B^*v1I^*b1W\\x80         | G.......
            """)
    void drawsAPrint(String pcl, String dots) throws Exception {
        var image = (RasterDrawing)
                Pictures.read(Escapes.parse(pcl.replace("\\0", "\\x00").replace("^", "\\x1B")))
                        .drawing();

        List<String> rows = new ArrayList<>();
        for (int row = 0; row < image.height(); row++) {
            var line = new StringBuilder();
            for (int column = 0; column < image.width(); column++) {
                int pixel = image.pixel(column, row);
                line.append("KBGCRMY.".charAt((pixel >> 21 & 4) + (pixel >> 14 & 2) + (pixel >> 7 & 1)));
            }
            rows.add(line.toString());
        }
        assertThat(String.join("/", rows)).isEqualTo(dots);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PD9,9,20,2                           | ends in a coordinate | true
            PD9,9,                               | ends in a coordinate | true
            PD9,9;P                              | may be cut short     | true
            PD9,9;LBcut                          | no terminator        | true
            PD9,9;WG1,2,3;                       | not supported: WG.   | true
            PD9,9;RM;                            | not supported: RM.   | false
            PD9,9;DI0,0;                         | instructions: DI.    | false
            FT10,50;RA9,9;                       | drawn solid          | true
            CS2;LB20{C\\x03                      | drawn as ASCII       | true
            \\x1B*b1Wa*b1Wb\\x1B*rB              | Skipped 5 bytes      | true
            \\x1B*b1Wa\\x1B*rBtitle              | Skipped 5 bytes      | false
            \\x1B*b9Wa                           | middle of a row      | true
            \\x1B*b1Wa\\x1B*b5m1Wa\\x1B*rB       | compression mode     | true
            '#220PD9,9;\\x03\\x00'               | short                | true
            """)
    void saysWhatWasSkipped(String data, String note, boolean isIncomplete) throws Exception {
        Picture picture = Pictures.read(Escapes.parse(data));

        assertThat(picture.skipped()).singleElement().asString().contains(note);
        assertThat(picture.isIncomplete()).isEqualTo(isIncomplete);
    }

    @Test
    void aPreviewHoldsWhatHasArrivedAndLeavesTheRestToCome() throws Exception {
        var reader = new PictureReader();
        reader.accept(Bytes.latin1("IN;RM;PA0,0;"));
        assertThat(reader.preview()).isEmpty();

        reader.accept(Bytes.latin1("LBREF"));
        Picture preview = reader.preview().orElseThrow();
        reader.accept(Bytes.latin1(" 0 dBm\3"));

        assertThat(((VectorDrawing) preview.drawing()).text()).containsExactly("REF");
        assertThat(preview.skipped()).isEmpty();
        assertThat(((VectorDrawing) reader.finish().drawing()).text()).containsExactly("REF 0 dBm");
    }

    @Test
    void anAnswerIsSentWithALineEndAndAPrintHasNoQueries() throws Exception {
        assertThat(PictureSupport.readByteByByte(Bytes.latin1("OI")).takeQueries())
                .extracting(PlotterQuery::reply)
                .containsExactly(Bytes.latin1("7470A\r\n"));
        assertThat(PictureSupport.readByteByByte(Bytes.latin1("OP\33*b2WOP")).takeQueries())
                .isEmpty();
    }

    @Test
    void aJpegThatIsCutShortIsReported() throws Exception {
        Bytes file = PictureSupport.greyImage("JPEG", 100);

        assertThat(Pictures.read(file).isIncomplete()).isFalse();
        assertThat(Pictures.read(file.slice(0, file.length() / 2)).isIncomplete())
                .isTrue();
    }

    @Test
    void aPngWithAChangedByteIsReported() throws Exception {
        Bytes file = PictureSupport.greyImage("PNG", 100);
        byte[] changed = file.toArray();
        changed[changed.length - 13] ^= 1; // This is in the CRC of the last chunk of pixels.

        assertThat(Pictures.read(file.concat(Bytes.latin1("\n".repeat(20)))).isIncomplete())
                .isFalse();
        assertThat(Pictures.read(Bytes.wrap(changed)).isIncomplete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"PNG, CERTAIN", "BMP, CERTAIN", "GIF, LIKELY", "TIFF, NOT_SEEN"})
    void anImageKeepsItsGreyLevelsAndIsDrawnInPartIfCutShort(PictureFormat format, EndOfPicture end) throws Exception {
        Bytes file = PictureSupport.greyImage(format.name(), 100);
        Bytes cut = file.slice(0, file.length() * 9 / 10);

        Picture whole =
                Pictures.read(Bytes.latin1("#6%06d".formatted(file.length())).concat(file));
        Picture part = Pictures.read(cut);

        assertThat(whole.format()).isEqualTo(format);
        assertThat(((RasterDrawing) whole.drawing()).pixel(0, 0)).isEqualTo(0xFF404040);
        assertThat(whole.skipped()).isEmpty();
        assertThat(((RasterDrawing) part.drawing()).pixel(9, 50))
                .isEqualTo(((RasterDrawing) whole.drawing()).pixel(9, 50));
        assertThat(part.skipped()).singleElement().asString().contains("cut short");
        assertThat(PictureSupport.readByteByByte(file).end()).isEqualTo(end);
        assertThat(PictureSupport.readByteByByte(cut).end()).isEqualTo(EndOfPicture.NOT_SEEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aPlotThatAnEditorSavedWithAByteOrderMarkReadsTheSame(String charset) throws Exception {
        Picture picture = Pictures.read(Bytes.wrap("\uFEFFLB5 \u00B5V\3".getBytes(charset)));

        assertThat(((VectorDrawing) picture.drawing()).text()).containsExactly("5 \u00B5V");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "BMW 1802 ready", "1.5,2.5\n", "The album was updated.", "IN;SP1;PA5,5;"})
    void otherDataIsNotAPicture(String data) {
        assertThat(Pictures.detect(Bytes.latin1(data))).isEmpty();
        assertThatThrownBy(() -> PictureSupport.read(data)).hasMessageContaining("nothing to draw");
    }

    @Test
    void aPrintIsTurnedPixelForPixelAndAveragedWhenReduced() throws Exception {
        Drawing print = PictureSupport.read("\33*b1W\200\33*b1Y").drawing();

        RasterDrawing turned = Rasterizer.paint(print, DrawingViewport.natural(print, 1), PenPalette.PAPER);
        RasterDrawing halved = Rasterizer.paint(print, DrawingViewport.fitting(print, 0, 4, 3), PenPalette.PAPER);

        assertThat(turned.extent()).isEqualTo(new Extent(0, 0, 2, 8));
        assertThat(turned.pixel(1, 0)).isEqualTo(RasterDrawing.BLACK);
        assertThat(PictureSupport.blackDots(turned)).isOne();
        assertThat(List.of(halved.pixel(0, 0), halved.pixel(0, 1))).containsExactly(0, 0xFFBFBFBF);
    }

    @Test
    void aSavedSvgIsRefusedAsSuch() throws Exception {
        var svg = new ByteArrayOutputStream();
        DrawingFormat.SVG.write(PictureSupport.read("PD9,9;LBPD 1,1\3").drawing(), PenPalette.PAPER, 0, svg);

        assertThatThrownBy(() -> Pictures.read(Bytes.wrap(svg.toByteArray()))).hasMessageContaining("SVG");
    }

    @Test
    void aPicturePastALimitIsRefused() {
        byte[] bitmap = PictureSupport.greyImage("bmp", 8).toArray();
        bitmap[19] = 0x70; // These are the second bytes of the width and the height.
        bitmap[23] = 0x70;
        Stream.of(
                        Bytes.wrap(new byte[DrawingLimits.MAX_BYTES + 1]),
                        Bytes.wrap(bitmap),
                        Bytes.latin1("\33*b1Wa\33*b2000000000Y"),
                        Bytes.latin1("\33*b2000000000W"),
                        Bytes.latin1("PD1,1;PG;".repeat(101)),
                        Bytes.latin1("RR9000,9000;".repeat(200)),
                        Bytes.latin1("SP0;LT2,.03;PD" + "9000,9000,0,0,".repeat(700) + ";"))
                .forEach(data -> assertThatThrownBy(() -> Pictures.read(data)).hasMessageContaining("too large"));
    }
}
