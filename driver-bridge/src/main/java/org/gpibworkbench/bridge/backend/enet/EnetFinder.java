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
 * pass it. It repeats its answer for eight seconds, and ignores every query from anyone for ten.
 */
public final class EnetFinder implements NetworkFinder {
    private static final int PORT = 44_515;

    /** Long enough to hear a box that is repeating its answer to an earlier query. */
    private static final Duration LISTENING = Duration.ofMillis(2100);

    private static final Duration DEAFNESS = Duration.ofMillis(10_500);

    private final int port;
    private final Duration listening;
    private final Duration deafness;
    private final boolean patient;

    public EnetFinder() {
        this(PORT);
    }

    /** For an emulator on another port. */
    public EnetFinder(int port) {
        this(port, LISTENING, DEAFNESS, false);
    }

    private EnetFinder(int port, Duration listening, Duration deafness, boolean patient) {
        this.port = port;
        this.listening = listening;
        this.deafness = deafness;
        this.patient = patient;
    }

    /** A finder that, if nothing answers, waits until a box can hear again and asks once more. */
    public EnetFinder patient() {
        return new EnetFinder(port, listening, deafness, true);
    }

    /** For an emulator with a faster clock: how long to listen after a query, and how long a query deafens a box. */
    public EnetFinder withTimes(Duration listening, Duration deafness) {
        return new EnetFinder(port, listening, deafness, patient);
    }

    @Override
    public void find(DiscoveryScope audience, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        try (var inquiry = new UdpQuery(audience, port)) {
            // Accounts differ on whether answers go to the query's port or to the box's own.
            inquiry.alsoListenOn(port);
            var search = new Search(inquiry, audience, found);
            var canHearAgain = new Deadline(deafness, cancellation);
            search.ask(new Deadline(listening, cancellation));
            if (patient) {
                search.listenForAny(canHearAgain);
                if (search.heard.isEmpty()) {
                    search.ask(new Deadline(listening, cancellation));
                }
            }
        }
    }

    private static final class Search {
        private final UdpQuery inquiry;
        private final DiscoveryScope audience;
        private final Consumer<NetworkDevice> found;
        private final Set<NetworkDevice> heard = new HashSet<>();

        Search(UdpQuery inquiry, DiscoveryScope audience, Consumer<NetworkDevice> found) {
            this.inquiry = inquiry;
            this.audience = audience;
            this.found = found;
        }

        void ask(Deadline deadline) throws IOException {
            if (!deadline.isCancelled()) {
                inquiry.ask(EnetDiscoveryRecord.QUERY);
            }
            listenForAny(deadline);
            while (audience instanceof DiscoveryScope.Networks && !deadline.isOver()) {
                inquiry.next(deadline).ifPresent(this::hear);
            }
        }

        void listenForAny(Deadline deadline) throws IOException {
            while (heard.isEmpty() && !deadline.isOver()) {
                inquiry.next(deadline).ifPresent(this::hear);
            }
        }

        private void hear(UdpQuery.Answer answer) {
            EnetDiscoveryRecord.decode(answer.data())
                    .filter(device ->
                            wasAsked(answer.source()) || wasAsked(device.ip().address()))
                    .filter(heard::add)
                    .ifPresent(found);
        }

        /** Other boxes can be overheard answering someone else. */
        private boolean wasAsked(Ipv4Address address) {
            return !(audience instanceof DiscoveryScope.One one)
                    || one.address().equals(address);
        }
    }
}
