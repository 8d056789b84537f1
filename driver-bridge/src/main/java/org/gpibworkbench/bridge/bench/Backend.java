package org.gpibworkbench.bridge.bench;

import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The way to one interface's driver. Nothing is started until the first {@link #connect}. */
interface Backend extends AutoCloseable {
    /** Makes the driver ready for one job. Called by one thread at a time. */
    Board connect(Cancellation cancellation) throws GpibException;

    @Override
    void close();
}
