package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.UdpQuery;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Discovers GPIB-ENET/100 boxes. A box answers by broadcast, so a firewall can drop the answer and a router does not
 * forward it. After a query, the box repeats its answer for 8 s and ignores all further queries for 10 s.
 */
public final class EnetFinder implements NetworkFinder {
    private static final int PORT = 44_515;

    /**
     * How long to listen after a query. It is long enough to hear a box that is repeating its answer to an earlier one.
     */
    private static final Duration LISTEN_TIME = Duration.ofMillis(2100);

    private static final Duration HOLD_OFF = Duration.ofMillis(10_500);

    private final int port;
    private final Duration listenTime;
    private final Duration holdOff;
    private final boolean patient;

    public EnetFinder() {
        this(PORT);
    }

    /** Creates a finder for an emulator on another port. */
    public EnetFinder(int port) {
        this(port, LISTEN_TIME, HOLD_OFF, false);
    }

    private EnetFinder(int port, Duration listenTime, Duration holdOff, boolean patient) {
        this.port = port;
        this.listenTime = listenTime;
        this.holdOff = holdOff;
        this.patient = patient;
    }

    /** Returns a finder that, if nothing answers, waits until a box accepts queries again and sends one more. */
    public EnetFinder patient() {
        return new EnetFinder(port, listenTime, holdOff, true);
    }

    /**
     * Returns a finder for an emulator with a faster clock.
     *
     * @param listenTime how long to listen after a query
     * @param holdOff how long a box ignores further queries after one
     */
    public EnetFinder withTimes(Duration listenTime, Duration holdOff) {
        return new EnetFinder(port, listenTime, holdOff, patient);
    }

    @Override
    public void find(DiscoveryScope scope, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        try (var query = new UdpQuery(scope, port)) {
            // Descriptions disagree on whether an answer goes to the query's source port or to the box's own port.
            query.alsoListenOn(port);
            var search = new Search(query, scope, found);
            var holdOffEnd = new Deadline(holdOff, cancellation);
            search.ask(new Deadline(listenTime, cancellation));
            if (patient) {
                search.listenForAny(holdOffEnd);
                if (search.answered.isEmpty()) {
                    search.ask(new Deadline(listenTime, cancellation));
                }
            }
        }
    }

    private static final class Search {
        private final UdpQuery query;
        private final DiscoveryScope scope;
        private final Consumer<NetworkDevice> found;
        private final Set<NetworkDevice> answered = new HashSet<>();

        Search(UdpQuery query, DiscoveryScope scope, Consumer<NetworkDevice> found) {
            this.query = query;
            this.scope = scope;
            this.found = found;
        }

        void ask(Deadline deadline) throws IOException {
            if (!deadline.isCancelled()) {
                query.ask(EnetDiscoveryRecord.QUERY);
            }
            listenForAny(deadline);
            while (scope instanceof DiscoveryScope.Networks && !deadline.isOver()) {
                query.next(deadline).ifPresent(this::accept);
            }
        }

        void listenForAny(Deadline deadline) throws IOException {
            while (answered.isEmpty() && !deadline.isOver()) {
                query.next(deadline).ifPresent(this::accept);
            }
        }

        private void accept(UdpQuery.Answer answer) {
            EnetDiscoveryRecord.decode(answer.data())
                    .filter(device ->
                            wasAsked(answer.source()) || wasAsked(device.ip().address()))
                    .filter(answered::add)
                    .ifPresent(found);
        }

        /**
         * Returns whether the query was meant for this address. Broadcast answers to other computers' queries arrive
         * too.
         */
        private boolean wasAsked(Ipv4Address address) {
            return !(scope instanceof DiscoveryScope.One one) || one.address().equals(address);
        }
    }
}
