package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import javax.imageio.ImageIO;
import org.gpibworkbench.bridge.format.drawing.DrawingFormat;
import org.gpibworkbench.bridge.format.drawing.PenPalette;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Pictures for tests to send, as Latin-1 text. */
final class TestScreens {
    static final String PADDING = "\u00FF".repeat(40);
    /** Its rows hold LF, ESC, the end sequence, a Prologix's EOI marker and nothing but FF. */
    static final String PRINT =
            "\u001B*rA" + row("\n\u001B*rB\r\n\u00EF") + row("\u00FF".repeat(80)) + row("++ver\n\0") + "\u001B*rB";

    private TestScreens() {}

    /** Returns the records of a plot that asks two questions, and puts its pen away before it has finished. */
    static String[] plot(String ending) {
        return new String[] {
            "IN;SP;",
            "OP;",
            "SP1;PA300,300;PD;PA9000,300,9000,7000;PU;SP0;",
            "SP2;PA500,500;LBA;OP;B\3",
            "OS;",
            "PA500,2000;LBLAST LINE\3" + ending
        };
    }

    /** Returns an image file of noise, which holds every byte value. */
    static String image(String format) {
        var image = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 40, 30, new Random(1).ints(40 * 30).toArray(), 0, 40);
        var file = new ByteArrayOutputStream();
        try {
            assertThat(ImageIO.write(image, format, file)).isTrue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toString(StandardCharsets.ISO_8859_1);
    }

    static String block(String payload) {
        return "#8%08d%s\n".formatted(payload.length(), payload);
    }

    static String svg(Picture picture) throws IOException, GpibException {
        var file = new ByteArrayOutputStream();
        DrawingFormat.SVG.write(picture.drawing(), PenPalette.PAPER, 0, file);
        return file.toString(StandardCharsets.UTF_8);
    }

    private static String row(String dots) {
        return "\u001B*b" + dots.length() + "W" + dots;
    }
}
