package org.gpibworkbench.bridge.net;

import java.io.IOException;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** Discovers one kind of adapter. It is harmless to an adapter that is booting or serving someone else. */
public interface Finder {
    /**
     * Asks, and reports each device as it answers, perhaps more than once. Returns when no more answers are to be
     * expected, or on cancellation.
     */
    void find(Audience audience, Consumer<NetworkDevice> found, Cancellation cancellation) throws IOException;
}
