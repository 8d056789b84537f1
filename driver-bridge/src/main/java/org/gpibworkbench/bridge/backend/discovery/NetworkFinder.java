package org.gpibworkbench.bridge.backend.discovery;

import java.io.IOException;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;

/** Discovers one kind of adapter. It is harmless to an adapter that is booting or serving someone else. */
public interface NetworkFinder {
    /**
     * Asks, and reports each device as it answers, perhaps more than once. Returns when no more answers are to be
     * expected, or on cancellation.
     */
    void find(DiscoveryScope audience, Consumer<NetworkDevice> found, Cancellation cancellation) throws IOException;
}
