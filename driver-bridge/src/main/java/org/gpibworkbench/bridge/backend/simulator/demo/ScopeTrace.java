package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One sweep of one channel, and the measurements made from its samples. */
final class ScopeTrace {
    /**
     * A peak-to-peak amplitude below this fraction of the screen height is treated as noise, which has no frequency.
     */
    private static final double MIN_SWING = 0.02;

    private final double[] volts;
    private final double interval;
    private final double span;

    ScopeTrace(ScopeChannel channel, Timebase timebase, int points, GaussianNoise noise) {
        interval = timebase.interval(points);
        span = channel.span();
        volts = new double[points];
        Arrays.setAll(volts, point -> channel.sample(timebase.start() + point * interval, noise));
    }

    double[] volts() {
        return volts.clone();
    }

    double maximum() {
        return Arrays.stream(volts).max().orElseThrow();
    }

    double minimum() {
        return Arrays.stream(volts).min().orElseThrow();
    }

    double peakToPeak() {
        return maximum() - minimum();
    }

    double average() {
        return Arrays.stream(volts).average().orElseThrow();
    }

    double rms() {
        return Math.sqrt(Arrays.stream(volts).map(each -> each * each).average().orElseThrow());
    }

    double frequency() {
        return 1 / period();
    }

    /** Returns the mean time between rising edges, or NaN if the screen shows fewer than two edges or only noise. */
    double period() {
        List<Integer> edges = risingEdges();
        if (edges.size() < 2 || peakToPeak() < span * MIN_SWING) {
            return Double.NaN;
        }
        return (edges.get(edges.size() - 1) - edges.get(0)) * interval / (edges.size() - 1);
    }

    private List<Integer> risingEdges() {
        // Two thresholds give hysteresis, so that noise on a slow edge is not counted as a second edge.
        double low = minimum() + 0.3 * peakToPeak();
        double high = minimum() + 0.6 * peakToPeak();
        var edges = new ArrayList<Integer>();
        boolean wasLow = false;
        for (int point = 0; point < volts.length; point++) {
            if (volts[point] < low) {
                wasLow = true;
            } else if (wasLow && volts[point] > high) {
                wasLow = false;
                edges.add(point);
            }
        }
        return edges;
    }
}
