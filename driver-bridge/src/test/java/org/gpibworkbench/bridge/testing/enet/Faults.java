package org.gpibworkbench.bridge.testing.enet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** What a test has asked to see, or to go wrong. */
final class Faults {
    final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    final Map<String, Bytes> substitutes = new ConcurrentHashMap<>();
    /** How many bytes of the next write its listener takes before it stalls. */
    final AtomicInteger stallAfter = new AtomicInteger(Integer.MAX_VALUE);

    volatile boolean keepsRequests = true;
    volatile Consumer<String> observer = request -> {};

    /** Notes a request, and returns what is to be sent instead of obeying it, if anything is. */
    Optional<Bytes> intercept(Frame frame) {
        String request = frame.toString();
        if (keepsRequests) {
            requests.add(request);
        }
        observer.accept(request);
        return substitutes.keySet().stream()
                .filter(request::startsWith)
                .findFirst()
                .map(substitutes::remove);
    }
}
