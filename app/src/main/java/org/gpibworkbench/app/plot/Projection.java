package org.gpibworkbench.app.plot;

/** Maps values to positions in the plot area, in pixels from its top left corner. */
record Projection(AxisRange x, AxisRange y, double width, double height) {
    /**
     * Positions are clamped to this, which is too far out to bend a line visibly but still fits the renderer's floats.
     */
    private static final double MAX_PIXEL_OFFSET = 1e6;

    double left(double value) {
        return bounded(x.fractionOf(value) * width);
    }

    double top(double value) {
        return bounded((1 - y.fractionOf(value)) * height);
    }

    private static double bounded(double pixels) {
        return Math.max(-MAX_PIXEL_OFFSET, Math.min(MAX_PIXEL_OFFSET, pixels));
    }
}
