package org.gpibworkbench.bridge.backend;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The way to one interface's driver. Nothing is started until the first {@link #connect}. */
public interface Backend extends AutoCloseable {
    /** Makes the driver ready for one job, which has the deadline's cancellation. Called by one thread at a time. */
    Board connect(Deadline deadline) throws GpibException;

    /** Tells it of the interface's latest settings, before each job. */
    default void follow(InterfaceConfig latest) {}

    /** Runs a job. Empty if another process has the bus, and still has when the order's wait for a turn is over. */
    default <T> Optional<T> run(JobOptions order, Board.Job<T> job) throws GpibException {
        return Optional.of(job.run(connect(order.connecting())));
    }

    /** During a job on a board that another process gives its saved settings: why any were refused, by their keys. */
    default Optional<Map<String, String>> refusedElsewhere() {
        return Optional.empty();
    }

    /** The options that the driver, once connected, is known not to have. */
    default Set<Option> lacking() {
        return Set.of();
    }

    /** During a job: whether other processes reach the same driver, because one of them is the window. */
    default boolean isShared() {
        return false;
    }

    /** Whether its connection has gone. That is not worth making again just to say goodbye. */
    default boolean isLost() {
        return false;
    }

    @Override
    void close();
}
