package org.gpibworkbench.bridge.backend.discovery;

import java.io.IOException;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;

/** Discovers one kind of adapter. Its queries do not disturb an adapter that is booting or serving another client. */
public interface NetworkFinder {
    /**
     * Sends the query and reports each device as it answers, possibly more than once. Returns when no more answers are
     * expected, or on cancellation.
     */
    void find(DiscoveryScope scope, Consumer<NetworkDevice> found, Cancellation cancellation) throws IOException;
}
