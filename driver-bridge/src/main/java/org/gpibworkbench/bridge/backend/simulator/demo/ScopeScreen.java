package org.gpibworkbench.bridge.backend.simulator.demo;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Draws the oscilloscope's display. */
final class ScopeScreen {
    private static final int WIDTH = 800;
    private static final int HEIGHT = 520;
    private static final int DIVISION_WIDTH = 76;
    private static final int DIVISION_HEIGHT = 52;
    private static final int PLOT_WIDTH = DIVISION_WIDTH * Timebase.DIVISIONS;
    private static final int PLOT_HEIGHT = DIVISION_HEIGHT * ScopeChannel.DIVISIONS;
    private static final int LEFT = (WIDTH - PLOT_WIDTH) / 2;
    private static final int TOP = 42;
    private static final int TITLE_LINE = 14;
    private static final int TICKS_PER_DIVISION = 4;
    private static final int SAMPLES_PER_COLUMN = 8;

    private static final int BEZEL = 0x1B2230;
    private static final int GLASS = 0x070A10;
    private static final int GRID = 0x232C3B;
    private static final int AXIS = 0x4A566B;
    private static final int TEXT = 0xD5DCE8;
    private static final int WARNING = 0xFF9F43;
    private static final List<Integer> CHANNEL_COLOURS = List.of(0xFFDD44, 0x3FD8F0, 0xF470D0, 0x62E884);

    private final Raster raster = new Raster(WIDTH, HEIGHT);
    private final Timebase timebase;
    private final GaussianNoise noise;

    ScopeScreen(List<ScopeChannel> channels, Timebase timebase, GaussianNoise noise) {
        this.timebase = timebase;
        this.noise = noise;
        raster.fill(0, 0, WIDTH, HEIGHT, BEZEL);
        drawTitle();
        drawGraticule();
        for (int index = 0; index < channels.size(); index++) {
            drawChannel(index, channels.get(index));
        }
    }

    Bytes toPng() {
        return PngEncoder.encode(raster);
    }

    private void drawTitle() {
        PixelFont.draw(raster, "QUILLHAVEN QS-404", LEFT, TITLE_LINE, TEXT);
        drawBadge("SIMULATED", (WIDTH - PixelFont.width("SIMULATED")) / 2, TITLE_LINE, WARNING);
        String sweep = engineering(timebase.scale().get(), "s") + "/DIV";
        PixelFont.draw(raster, sweep, LEFT + PLOT_WIDTH - PixelFont.width(sweep), TITLE_LINE, TEXT);
    }

    private void drawGraticule() {
        raster.fill(LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT, GLASS);
        for (int x = 0; x <= PLOT_WIDTH; x += DIVISION_WIDTH) {
            raster.fill(LEFT + x, TOP, 1, PLOT_HEIGHT + 1, x % (PLOT_WIDTH / 2) == 0 ? AXIS : GRID);
        }
        for (int y = 0; y <= PLOT_HEIGHT; y += DIVISION_HEIGHT) {
            raster.fill(LEFT + 1, TOP + y, PLOT_WIDTH - 1, 1, y % (PLOT_HEIGHT / 2) == 0 ? AXIS : GRID);
        }
        for (int x = 0; x < PLOT_WIDTH; x += DIVISION_WIDTH / TICKS_PER_DIVISION) {
            raster.fill(LEFT + x, TOP + PLOT_HEIGHT / 2 - 2, 1, 5, AXIS);
        }
        for (int y = 0; y < PLOT_HEIGHT; y += DIVISION_HEIGHT / TICKS_PER_DIVISION) {
            raster.fill(LEFT + PLOT_WIDTH / 2 - 2, TOP + y, 5, 1, AXIS);
        }
    }

    private void drawChannel(int index, ScopeChannel channel) {
        int colour = channel.shown().get() ? CHANNEL_COLOURS.get(index) : AXIS;
        int x = LEFT + index * PLOT_WIDTH / CHANNEL_COLOURS.size();
        int y = TOP + PLOT_HEIGHT + 14;
        drawBadge(Integer.toString(index + 1), x + 6, y, colour);
        if (!channel.shown().get()) {
            PixelFont.draw(raster, "OFF", x + 32, y, colour);
            return;
        }
        var trace = new ScopeTrace(channel, timebase, PLOT_WIDTH * SAMPLES_PER_COLUMN, noise);
        drawTrace(channel, trace.volts(), colour);
        drawGroundMarker(rowOf(0, channel), colour);
        PixelFont.draw(
                raster,
                engineering(channel.scale().get(), "V") + " "
                        + channel.coupling().get(),
                x + 32,
                y,
                colour);
        if (Double.isFinite(trace.frequency())) {
            PixelFont.draw(raster, engineering(trace.frequency(), "Hz"), x + 32, y + 22, TEXT);
        }
    }

    /** Joins each sample to the next with a faint stroke; where strokes overlap they brighten, as on phosphor. */
    private void drawTrace(ScopeChannel channel, double[] volts, int colour) {
        for (int point = 1; point < volts.length; point++) {
            int x = LEFT + point / SAMPLES_PER_COLUMN;
            int from = rowOf(volts[point - 1], channel);
            int to = rowOf(volts[point], channel);
            int top = Math.min(from, to);
            int height = Math.abs(to - from) + 1;
            raster.tint(x - 1, top - 1, 3, height + 2, colour, 0.04);
            raster.tint(x, top, 1, height, colour, 0.5);
        }
    }

    private void drawGroundMarker(int row, int colour) {
        for (int column = 0; column < 7; column++) {
            raster.fill(LEFT - 3 - column, row - column, 1, 2 * column + 1, colour);
        }
    }

    private void drawBadge(String text, int x, int y, int colour) {
        raster.fill(x - 6, y - 4, PixelFont.width(text) + 12, PixelFont.HEIGHT + 8, colour);
        PixelFont.draw(raster, text, x, y, GLASS);
    }

    private static int rowOf(double volts, ScopeChannel channel) {
        double fromTop = 0.5 - (volts - channel.offset().get()) / channel.span();
        return TOP + (int) Math.round(PLOT_HEIGHT * Math.max(0, Math.min(1, fromTop)));
    }

    /** Formats a positive value with at most three digits and an SI prefix, such as {@code 500mV}. */
    private static String engineering(double value, String unit) {
        List<String> prefixes = List.of("n", "u", "m", "", "k", "M", "G");
        BigDecimal scaled = BigDecimal.valueOf(value).round(new MathContext(3)).movePointRight(9);
        int prefix = 0;
        while (scaled.doubleValue() >= 1000 && prefix < prefixes.size() - 1) {
            scaled = scaled.movePointLeft(3);
            prefix++;
        }
        return scaled.stripTrailingZeros().toPlainString() + prefixes.get(prefix) + unit;
    }
}
