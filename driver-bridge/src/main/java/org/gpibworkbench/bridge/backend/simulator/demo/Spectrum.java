package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One sweep of the spectrum analyser, whose input is a modulated 100 MHz carrier. Frequencies are in hertz and levels in
 * dBm.
 */
final class Spectrum {
    static final int POINTS = 401;
    static final double CARRIER = 100e6;

    private static final double MODULATION = 150e3;
    private static final double NOISE_DBM_PER_HERTZ = -131;
    private static final double NOISE_DEVIATION_DB = 2.2;

    private static final List<Tone> TONES = List.of(
            new Tone(CARRIER, -20),
            new Tone(CARRIER - MODULATION, -44),
            new Tone(CARRIER + MODULATION, -44),
            new Tone(CARRIER - 2 * MODULATION, -66),
            new Tone(CARRIER + 2 * MODULATION, -66),
            new Tone(2 * CARRIER, -48),
            new Tone(3 * CARRIER, -56));

    private final double centre;
    private final double span;
    private final double[] levels = new double[POINTS];

    Spectrum(double centre, double span, GaussianNoise noise) {
        this.centre = centre;
        this.span = span;
        double bandwidth = resolutionBandwidth();
        for (int point = 0; point < POINTS; point++) {
            double milliwatts = bandwidth * milliwatts(noise.around(NOISE_DBM_PER_HERTZ, NOISE_DEVIATION_DB));
            for (Tone tone : TONES) {
                milliwatts += milliwatts(tone.level()) * filterGain((frequency(point) - tone.frequency()) / bandwidth);
            }
            levels[point] = 10 * Math.log10(milliwatts);
        }
    }

    double centre() {
        return centre;
    }

    double span() {
        return span;
    }

    /** Returns the widest bandwidth in the sequence 1, 3, 10 that is at most a hundredth of the span. */
    double resolutionBandwidth() {
        double decade = Math.pow(10, Math.floor(Math.log10(span / 100)));
        return span / 100 >= 3 * decade ? 3 * decade : decade;
    }

    double frequency(int point) {
        return centre - span / 2 + span * point / (POINTS - 1);
    }

    double level(int point) {
        return levels[point];
    }

    int nearestPoint(double frequency) {
        double point = (frequency - frequency(0)) / span * (POINTS - 1);
        return (int) Math.round(Math.max(0, Math.min(POINTS - 1, point)));
    }

    int highestPoint() {
        return IntStream.range(0, POINTS)
                .boxed()
                .max(Comparator.comparingDouble(this::level))
                .orElseThrow();
    }

    /** Returns the power gain of a four-pole filter, at an offset from its centre that is given in bandwidths. */
    private static double filterGain(double offset) {
        return Math.pow(1 + Math.pow(0.87 * offset, 2), -4);
    }

    private static double milliwatts(double dbm) {
        return Math.pow(10, dbm / 10);
    }

    private record Tone(double frequency, double level) {}
}
