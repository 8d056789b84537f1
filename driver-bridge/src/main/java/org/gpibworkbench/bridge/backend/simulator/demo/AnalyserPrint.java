package org.gpibworkbench.bridge.backend.simulator.demo;

import java.time.Duration;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Label;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Point;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Polyline;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Writes the spectrum analyser's screen as PCL raster graphics, with one record for each row. */
final class AnalyserPrint {
    private static final String ESC = "\u001B";
    private static final int ROW_BYTES = AnalyserScreen.WIDTH / Byte.SIZE;
    private static final int INK = 0xFFFFFF;
    private static final int DOT_SPACING = 4;

    /**
     * The dashed rule above the screen. Its bytes are those of the sequence that ends a print, and a line feed, so only
     * a reader that counts the bytes of each row gets past it.
     */
    private static final Bytes RULE = Bytes.latin1((ESC + "*rB\n").repeat(ROW_BYTES / 5));

    private final Raster raster = new Raster(AnalyserScreen.WIDTH, AnalyserScreen.HEIGHT);

    private AnalyserPrint(AnalyserScreen screen) {
        screen.graticule().forEach(this::drawLine);
        screen.labels().forEach(this::drawLabel);
        screen.trace().forEach(this::drawLine);
    }

    static Hardcopy start(AnalyserScreen screen, Duration pause) {
        var print = new AnalyserPrint(screen);
        var hardcopy = new Hardcopy();
        Bytes rowHeader = Bytes.latin1(ESC + "*b" + ROW_BYTES + "W");
        hardcopy.addRecord(Bytes.latin1(ESC + "*r" + AnalyserScreen.WIDTH + "S" + ESC + "*rA"));
        hardcopy.addRecord(rowHeader.concat(RULE));
        for (int y = 0; y < AnalyserScreen.HEIGHT; y++) {
            if (y == AnalyserScreen.HEIGHT / 2) {
                hardcopy.addPause(pause);
            }
            hardcopy.addRecord(rowHeader.concat(print.row(y)));
        }
        hardcopy.addRecord(Bytes.latin1(ESC + "*rB\r\n\f"));
        return hardcopy;
    }

    private void drawLine(Polyline line) {
        for (int i = 1; i < line.points().size(); i++) {
            Point from = line.points().get(i - 1);
            double run = line.points().get(i).x() - from.x();
            double rise = line.points().get(i).y() - from.y();
            int steps = (int) Math.ceil(Math.max(Math.abs(run), Math.abs(rise)));
            for (int step = 0; step <= steps; step += line.dotted() ? DOT_SPACING : 1) {
                int x = (int) Math.round(from.x() + run * step / steps);
                raster.fill(x, rowOf(from.y() + rise * step / steps), 1, 1, INK);
            }
        }
    }

    private void drawLabel(Label label) {
        Point origin = label.origin();
        PixelFont.draw(raster, label.text(), (int) origin.x(), rowOf(origin.y()) - PixelFont.HEIGHT, INK);
    }

    private static int rowOf(double y) {
        return AnalyserScreen.HEIGHT - (int) Math.round(y);
    }

    /** Packs a row eight dots to a byte, with the leftmost dot in the top bit. */
    private Bytes row(int y) {
        var packed = new byte[ROW_BYTES];
        for (int x = 0; x < AnalyserScreen.WIDTH; x++) {
            if (!raster.isBlack(x, y)) {
                packed[x / Byte.SIZE] |= (byte) (0x80 >> (x % Byte.SIZE));
            }
        }
        return Bytes.wrap(packed);
    }
}
