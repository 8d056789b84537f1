package org.gpibworkbench.bridge.backend.simulator.demo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The spectrum analyser's display, as the lines and labels that a plot or a print is made from. Coordinates are pixels
 * from the bottom left corner.
 *
 * @param referenceLevel the level at the top of the graticule, in dBm
 * @param marker the point of the trace that has the marker, if the marker is on
 */
record AnalyserScreen(Spectrum spectrum, double referenceLevel, OptionalInt marker) {
    static final int WIDTH = 640;
    static final int HEIGHT = 480;

    /** The title holds the text of an HP-GL query, which a plotter must draw and not answer. */
    static final String TITLE = "TX TEST;OP;2";

    private static final int GRATICULE_PEN = 1;
    private static final int TRACE_PEN = 2;
    private static final int MARKER_PEN = 3;
    private static final int TEXT_PEN = 4;

    private static final int DIVISIONS = 10;
    private static final int DB_PER_DIVISION = 10;
    private static final int LEFT = 62;
    private static final int RIGHT = 632;
    private static final int BOTTOM = 58;
    private static final int TOP = 408;
    private static final int MARKER_RADIUS = 6;

    List<Polyline> graticule() {
        var lines = new ArrayList<Polyline>();
        for (int division = 0; division <= DIVISIONS; division++) {
            int x = LEFT + (RIGHT - LEFT) * division / DIVISIONS;
            int y = BOTTOM + (TOP - BOTTOM) * division / DIVISIONS;
            boolean inner = division % DIVISIONS != 0;
            lines.add(new Polyline(GRATICULE_PEN, inner, List.of(new Point(x, BOTTOM), new Point(x, TOP))));
            lines.add(new Polyline(GRATICULE_PEN, inner, List.of(new Point(LEFT, y), new Point(RIGHT, y))));
        }
        return lines;
    }

    List<Label> labels() {
        var labels = new ArrayList<Label>();
        for (int division = 0; division <= DIVISIONS; division += 2) {
            double level = referenceLevel - division * DB_PER_DIVISION;
            String text = Long.toString(Math.round(level));
            labels.add(endingAt(LEFT - 8, y(level) - PixelFont.HEIGHT / 2.0, GRATICULE_PEN, text));
        }
        labels.add(startingAt(LEFT, 456, GRATICULE_PEN, SpectrumAnalyser.NAME));
        labels.add(endingAt(RIGHT, 456, MARKER_PEN, "Simulated"));
        labels.add(startingAt(LEFT, 422, TEXT_PEN, "REF " + dbm(referenceLevel)));
        marker.ifPresent(point -> labels.add(endingAt(
                RIGHT,
                422,
                MARKER_PEN,
                "MKR " + hertz(spectrum.frequency(point)) + "  " + dbm(spectrum.level(point)))));
        labels.add(startingAt(LEFT, 32, TEXT_PEN, "CENTER " + hertz(spectrum.centre())));
        labels.add(endingAt(RIGHT, 32, TEXT_PEN, "SPAN " + hertz(spectrum.span())));
        labels.add(startingAt(
                LEFT,
                8,
                TEXT_PEN,
                "RBW " + hertz(spectrum.resolutionBandwidth()) + "  " + DB_PER_DIVISION + " dB/DIV"));
        labels.add(endingAt(RIGHT, 8, TEXT_PEN, TITLE));
        return labels;
    }

    /** Returns the trace, followed by the marker's diamond if the marker is on. */
    List<Polyline> trace() {
        var lines = new ArrayList<Polyline>();
        lines.add(new Polyline(
                TRACE_PEN,
                false,
                IntStream.range(0, Spectrum.POINTS).mapToObj(this::position).toList()));
        marker.ifPresent(point -> lines.add(diamondOn(position(point))));
        return lines;
    }

    private static Polyline diamondOn(Point tip) {
        double middle = tip.y() + MARKER_RADIUS;
        return new Polyline(
                MARKER_PEN,
                false,
                List.of(
                        tip,
                        new Point(tip.x() + MARKER_RADIUS, middle),
                        new Point(tip.x(), middle + MARKER_RADIUS),
                        new Point(tip.x() - MARKER_RADIUS, middle),
                        tip));
    }

    private Point position(int point) {
        return new Point(LEFT + (RIGHT - LEFT) * point / (Spectrum.POINTS - 1.0), y(spectrum.level(point)));
    }

    private double y(double level) {
        double fromTop = (referenceLevel - level) / (DIVISIONS * DB_PER_DIVISION);
        return TOP - (TOP - BOTTOM) * Math.max(0, Math.min(1, fromTop));
    }

    private static Label startingAt(double x, double y, int pen, String text) {
        return new Label(pen, new Point(x, y), text);
    }

    private static Label endingAt(double x, double y, int pen, String text) {
        return startingAt(x - PixelFont.width(text), y, pen, text);
    }

    private static String dbm(double level) {
        return String.format(Locale.ROOT, "%.1f dBm", level);
    }

    private static String hertz(double frequency) {
        int exponent = Math.abs(frequency) >= 1e6 ? 6 : Math.abs(frequency) >= 1e3 ? 3 : 0;
        String number = BigDecimal.valueOf(Math.round(frequency), exponent)
                .stripTrailingZeros()
                .toPlainString();
        return number + List.of(" Hz", " kHz", " MHz").get(exponent / 3);
    }

    record Point(double x, double y) {}

    record Polyline(int pen, boolean dotted, List<Point> points) {}

    /** Text whose baseline begins at the origin. */
    record Label(int pen, Point origin, String text) {}
}
