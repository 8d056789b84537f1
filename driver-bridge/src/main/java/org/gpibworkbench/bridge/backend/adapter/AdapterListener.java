package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;

/** Receives an {@link Adapter}'s warnings for the user, which do not make any call fail. */
public interface AdapterListener {
    /** Discards everything. */
    AdapterListener NONE = new AdapterListener() {
        @Override
        public void droppedReadAhead(Address device, int count) {}

        @Override
        public void warn(Problem warning) {}
    };

    /**
     * Reports that the connection was closed while the adapter held bytes that it had taken from an instrument and that
     * no read had fetched. Bytes that a write or a Device Clear made obsolete are not reported, because the instrument
     * would have discarded them too.
     */
    void droppedReadAhead(Address device, int count);

    /** Reports anything else that can spoil a result, such as a known fault of the adapter's firmware. */
    void warn(Problem warning);
}
