package org.gpibworkbench.bridge.backend.enet;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/**
 * Holds the connections of handles whose handshake failed before they were bound. Closing one would hang the box, so
 * they stay open until the box drops them or the program ends.
 */
final class HalfOpenConnections {
    /** No box holds this many connections, so beyond it the oldest must be to some other device, and can be closed. */
    private static final int MAX_CONNECTIONS = 64;

    private static final Deque<EnetChannel> KEPT = new ArrayDeque<>();

    private HalfOpenConnections() {}

    static synchronized void keep(Collection<EnetChannel> channels) {
        KEPT.addAll(channels);
        for (EnetChannel channel : List.copyOf(KEPT)) {
            if (!channel.isOpen()) {
                KEPT.remove(channel);
                channel.close();
            }
        }
        while (KEPT.size() > MAX_CONNECTIONS) {
            KEPT.remove().close();
        }
    }
}
