package org.gpibworkbench.bridge.backend;

import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The connection to one interface's driver. Nothing is started until the first {@link #connect}. One thread at a time
 * uses a back end, because its bus runs one job at a time.
 */
public interface Backend extends AutoCloseable {
    /** Connects unless it is connected already, and returns the board for one job, with the deadline's cancellation. */
    Board connect(Deadline deadline) throws GpibException;

    /** Receives the interface's latest settings, before each job. */
    default void follow(InterfaceConfig latest) {}

    /** Returns the options that the driver, once connected, is known not to have. */
    default Set<Option> lacking() {
        return Set.of();
    }

    /** Returns the PLOT key of a simulated instrument, if there is one. Any thread may call this, even during a job. */
    default Optional<PlotKey> plotKey() {
        return Optional.empty();
    }

    /** Returns whether it has no connection. A bus does not reconnect only in order to clean up. */
    default boolean isLost() {
        return false;
    }

    @Override
    void close();
}
