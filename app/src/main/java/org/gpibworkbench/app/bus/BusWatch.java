package org.gpibworkbench.app.bus;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.core.BusOperations;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.message.ServiceRequest;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Looks at a bus five times a second, on a thread of its own, until it is stopped or the bus fails. */
final class BusWatch {
    private static final Duration INTERVAL = Duration.ofMillis(200);

    /** While SRQ stays asserted with nobody owning up, or cannot be sensed, polling every time would fill the bus. */
    private static final int LOOKS_BETWEEN_FRUITLESS_POLLS = 10;

    private final Cancellation stopped = new Cancellation();
    private final Supplier<BusOperations> panel;
    private final Supplier<Optional<List<Address>>> monitored;
    private final Listener listener;

    /** {@code monitored} is empty while service requests are to be left alone. Both suppliers are called from the thread. */
    BusWatch(Supplier<BusOperations> panel, Supplier<Optional<List<Address>>> monitored, Listener listener) {
        this.panel = panel;
        this.monitored = monitored;
        this.listener = listener;
    }

    /** Returns what ended it, unless that was {@link #stop}. */
    Optional<Problem> run() {
        // The bus is kept, and not asked for again: that would reconnect an adapter that the user has disconnected.
        BusOperations bus = panel.get();
        int rest = 0;
        boolean unexplained = false;
        try {
            for (; !stopped.isCancelled(); stopped.pause(INTERVAL)) {
                // Not this watch's own cancellation, which would end a native driver's process in the middle of a call.
                BusState state = bus.state(new Cancellation());
                listener.state(state);
                Optional<List<Address>> instruments = monitored.get();
                Optional<Boolean> srq = state.isAsserted(BusLine.SRQ);
                rest = srq.orElse(true) ? rest - 1 : 0;
                unexplained &= srq.orElse(false);
                if (instruments.isPresent()) {
                    boolean poll = srq.orElse(true) && rest <= 0;
                    List<ServiceRequest> requests = bus.serviceRequests(instruments.get(), poll, new Cancellation());
                    requests.forEach(request -> listener.event(request.toString()));
                    if (poll && requests.isEmpty()) {
                        rest = LOOKS_BETWEEN_FRUITLESS_POLLS;
                        if (srq.isPresent() && !unexplained) {
                            unexplained = true;
                            listener.event(
                                    "SRQ is asserted, but no chosen instrument owns up to it. Scan to list them all.");
                        }
                    }
                }
            }
            return Optional.empty();
        } catch (GpibException e) {
            return Optional.of(e.problem());
        }
    }

    void stop() {
        stopped.cancel();
    }

    /** Called from the watch's thread. */
    interface Listener {
        void state(BusState state);

        void event(String text);
    }
}
