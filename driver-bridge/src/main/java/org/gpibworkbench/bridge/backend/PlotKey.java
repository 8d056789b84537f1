package org.gpibworkbench.bridge.backend;

import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The PLOT key of a simulated instrument, which nobody can reach to press.
 *
 * <p>The instrument plots talk-only, and asks no questions, if the board is in listen-only mode or has addressed itself
 * to listen with no talker. Otherwise, if the board has given up control, the instrument takes the bus and addresses a
 * plotter at {@link #PLOTTER_ADDRESS}: to listen, and to talk after each query. Asserting ATN or IFC abandons the plot.
 *
 * <p>The demo bench's power supply is also at that address, but takes no part in a plot, so a wait for a plot must not
 * be refused on its account.
 */
public interface PlotKey {
    /** The address at which the instrument expects a plotter, by custom. */
    int PLOTTER_ADDRESS = 5;

    /** Returns the address of the instrument that has the key. */
    Address instrument();

    /**
     * Presses the key, after the Local key if the instrument is in remote. It returns at once and needs no job, so any
     * thread may call it while a job waits for the plot.
     *
     * @throws GpibException with a message for the user if no plot starts, as when no plotter is listening or the front
     *     panel is locked out
     */
    void press() throws GpibException;

    /**
     * Returns the command that makes the instrument press its own key once, a moment after a plotter begins to wait.
     *
     * @param plotterAddress the address to use for that one plot, in place of {@link #PLOTTER_ADDRESS}
     */
    Bytes autoPressCommand(int plotterAddress);
}
