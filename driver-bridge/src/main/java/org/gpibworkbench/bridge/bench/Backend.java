package org.gpibworkbench.bridge.bench;

import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The way to one interface's driver. Nothing is started until the first {@link #connect}. */
interface Backend extends AutoCloseable {
    /** Makes the driver ready for one job, which has the deadline's cancellation. Called by one thread at a time. */
    Board connect(Deadline deadline) throws GpibException;

    @Override
    void close();
}
