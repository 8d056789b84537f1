package org.gpibworkbench.app.plot;

/** Where values fall in a plotting area of some size, in pixels from its top left corner. */
record Projection(AxisRange x, AxisRange y, double width, double height) {
    /** Far enough outside the picture not to bend a line visibly, and near enough for the renderer's floats. */
    private static final double FARTHEST = 1e6;

    double left(double value) {
        return bounded(x.fractionOf(value) * width);
    }

    double top(double value) {
        return bounded((1 - y.fractionOf(value)) * height);
    }

    private static double bounded(double pixels) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, pixels));
    }
}
