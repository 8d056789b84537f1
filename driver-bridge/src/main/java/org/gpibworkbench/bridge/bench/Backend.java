package org.gpibworkbench.bridge.bench;

import java.util.Set;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;

/** The way to one interface's driver. Nothing is started until the first {@link #connect}. */
interface Backend extends AutoCloseable {
    /** Makes the driver ready for one job, which has the deadline's cancellation. Called by one thread at a time. */
    Board connect(Deadline deadline) throws GpibException;

    /** Tells it of the interface's latest settings, before each {@link #connect}. */
    default void follow(InterfaceConfig latest) {}

    /** The options that the driver, once connected, is known not to have. */
    default Set<Option> lacking() {
        return Set.of();
    }

    /** Whether its connection has gone. That is not worth making again just to say goodbye. */
    default boolean isLost() {
        return false;
    }

    @Override
    void close();
}
