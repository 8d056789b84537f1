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

/** Polls the state of a bus five times a second, on its own thread, until it is stopped or the bus fails. */
final class BusWatch {
    private static final Duration INTERVAL = Duration.ofMillis(200);

    /**
     * The cycles to wait after a serial poll that found no request. If SRQ is stuck or cannot be sensed, a serial poll
     * in every cycle would flood the bus.
     */
    private static final int SERIAL_POLL_BACKOFF_CYCLES = 10;

    private final Cancellation stopped = new Cancellation();
    private final Supplier<BusOperations> operations;
    private final Supplier<Optional<List<Address>>> monitored;
    private final Listener listener;

    /**
     * Creates the watch. {@code monitored} supplies the instruments to serial poll, or empty if service requests are to
     * be ignored. Both suppliers are called on the watch's thread.
     */
    BusWatch(Supplier<BusOperations> operations, Supplier<Optional<List<Address>>> monitored, Listener listener) {
        this.operations = operations;
        this.monitored = monitored;
        this.listener = listener;
    }

    /** Polls until the bus fails or {@link #stop} is called, and returns the problem if it failed. */
    Optional<Problem> run() {
        // The bus is fetched only once. Fetching it again would reconnect an adapter that the user has disconnected.
        BusOperations bus = operations.get();
        int backoff = 0;
        boolean unexplained = false;
        try {
            for (; !stopped.isCancelled(); stopped.pause(INTERVAL)) {
                // Passing the stopped token here would end a native driver's process in the middle of a call.
                BusState state = bus.state(new Cancellation());
                listener.state(state);
                Optional<List<Address>> instruments = monitored.get();
                Optional<Boolean> srq = state.isAsserted(BusLine.SRQ);
                backoff = srq.orElse(true) ? backoff - 1 : 0;
                unexplained &= srq.orElse(false);
                if (instruments.isPresent()) {
                    boolean poll = srq.orElse(true) && backoff <= 0;
                    List<ServiceRequest> requests = bus.serviceRequests(instruments.get(), poll, new Cancellation());
                    requests.forEach(request -> listener.event(request.toString()));
                    if (poll && requests.isEmpty()) {
                        backoff = SERIAL_POLL_BACKOFF_CYCLES;
                        if (srq.isPresent() && !unexplained) {
                            unexplained = true;
                            listener.event(
                                    "SRQ is asserted, but none of the selected instruments has RQS set. Scan to list all instruments.");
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

    /** Receives the updates, on the watch's thread. */
    interface Listener {
        void state(BusState state);

        void event(String text);
    }
}
