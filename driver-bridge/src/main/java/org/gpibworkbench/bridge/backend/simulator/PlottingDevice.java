package org.gpibworkbench.bridge.backend.simulator;

import java.util.OptionalInt;

/** A device with a PLOT key. It only produces the plot; the bus finds the plotter and does the addressing. */
public interface PlottingDevice extends SimulatedDevice {
    /**
     * Starts a plot, which {@link #talk} then sends.
     *
     * @param withQueries whether the plotter can be asked questions, which is not so for a talk-only plot
     */
    void startPlot(boolean withQueries);

    /** Returns whether a plot has begun and has not been completely sent. */
    boolean isPlotting();

    /** Returns whether the plot has stopped at a query, whose answer {@link #listen} must receive. */
    boolean awaitsAnswer();

    /** Drops what is left of the plot. */
    void abandonPlot();

    /** Notifies the device that its key was pressed and no plotter was listening. */
    void reportNoPlotter();

    /** Returns the plotter's address if the device is to press its own key. Starting a plot ends the request. */
    OptionalInt autoPressAddress();
}
