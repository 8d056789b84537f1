package org.gpibworkbench.bridge.exchange;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The replies that one instrument may still send to queries that were given up on. An IEEE 488.2 instrument drops such
 * a reply at the next message, but an older one queues it, and from then on answers one query late.
 */
public final class Debt {
    private static final int MOST = 8;

    private final Deque<Stopwatch> queries = new ArrayDeque<>();

    boolean isOpen() {
        return !queries.isEmpty();
    }

    /** How long ago the oldest was sent. */
    Duration age() {
        return queries.element().elapsed();
    }

    void incur(Stopwatch query) {
        if (queries.size() < MOST) {
            queries.add(query);
        }
    }

    void payOne() {
        queries.poll();
    }

    void forgive() {
        queries.clear();
    }
}
