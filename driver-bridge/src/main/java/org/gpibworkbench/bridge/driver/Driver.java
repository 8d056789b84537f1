package org.gpibworkbench.bridge.driver;

import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Runs NI-488.2 calls. A call is a value, so one method is all that a back end implements, and all that a wrapper has
 * to wrap in order to record calls or carry them to another process.
 *
 * <p>Numbers and behaviour are NI's whatever the back end. A board's index is also its descriptor.
 */
public interface Driver extends AutoCloseable {
    /**
     * Runs one call and blocks until it ends. Any thread may call; calls run one at a time.
     *
     * <p>Nothing is thrown for a failure, not even for bad arguments: it is in the result. A cancelled call fails with
     * EABO and without TIMO. Descriptors may be invalid after a cancelled call or EDVR.
     */
    Result call(Call call, Cancellation cancellation);

    /** Releases every descriptor and the back end. Not to be called while a call runs. */
    @Override
    void close();
}
