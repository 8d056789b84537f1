package org.gpibworkbench.bridge.backend.prologix;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.gpibworkbench.bridge.util.net.UdpQuery;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Finds GPIB-ETHERNET units and sets their addresses, over UDP. Unlike a connection to a unit's TCP port, this does not
 * disconnect its client. Requests name their unit by MAC address, so a broadcast reaches a unit whose IP address is
 * wrong.
 */
public final class NetFinder implements NetworkFinder {
    private static final int PORT = 3040;

    // Prologix's own tool uses the same timeout.
    private static final Duration TIMEOUT = Duration.ofMillis(500);
    private static final int IDENTIFY_TRIES = 2;
    private static final int ASSIGN_TRIES = 10;

    private static final String REDISCOVER = "Run discovery again to see which settings it has.";

    private final int port;

    public NetFinder() {
        this(PORT);
    }

    /** Creates a finder for emulators, which listen on a different UDP port from real units. */
    public NetFinder(int port) {
        this.port = port;
    }

    @Override
    public void find(DiscoveryScope scope, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        ask(scope, IDENTIFY_TRIES, NetFinderPackets::identify, cancellation, (datagram, sequences) -> {
            NetFinderPackets.identity(datagram, sequences).ifPresent(found);
            return Optional.empty();
        });
    }

    /**
     * Sends a unit settings that the caller has validated. A normal return means that the unit accepted them. When they
     * take effect is not documented, so run discovery again to confirm the change.
     */
    public void assign(DiscoveryScope scope, MacAddress unit, IpSettings wanted, Cancellation cancellation)
            throws GpibException {
        String name = "The GPIB-ETHERNET " + unit;
        Optional<Integer> result;
        try {
            result = ask(
                    scope,
                    ASSIGN_TRIES,
                    sequence -> NetFinderPackets.assign(sequence, unit, wanted),
                    cancellation,
                    (datagram, sequences) -> NetFinderPackets.assignResult(datagram, sequences, unit));
        } catch (IOException e) {
            throw failure(
                    name + " could not be sent its new settings.",
                    Objects.requireNonNullElse(e.getMessage(), "The network failed") + ".",
                    "Check this computer's network connection and its firewall.");
        }
        if (result.isEmpty() && cancellation.isCancelled()) {
            throw failure(
                    "Changing the settings was cancelled.", name + " may have accepted them already.", REDISCOVER);
        } else if (result.isEmpty()) {
            throw failure(
                    name + " did not confirm its new settings.",
                    "It may be off or beyond a router, or a firewall may have blocked UDP port " + port
                            + ". If only its answer was lost, it has accepted them.",
                    REDISCOVER);
        } else if (result.get() != 0) {
            throw failure(
                    name + " refused its new settings.",
                    "It reported " + meaning(result.get()) + ".",
                    "Try again. If it still refuses, switch it off and on, or use Prologix's own NetFinder.");
        }
    }

    /**
     * Repeats a request, each time with a new sequence number, until the listener returns a result. A late answer to an
     * earlier attempt is accepted too.
     */
    private <T> Optional<T> ask(
            DiscoveryScope scope,
            int tries,
            IntFunction<Bytes> request,
            Cancellation cancellation,
            BiFunction<Bytes, Set<Integer>, Optional<T>> listener)
            throws IOException {
        var sequences = new HashSet<Integer>();
        try (var query = new UdpQuery(scope, port)) {
            while (sequences.size() < tries && !cancellation.isCancelled()) {
                int sequence = ThreadLocalRandom.current().nextInt(1, 1 << Short.SIZE);
                if (!sequences.add(sequence)) {
                    continue;
                }
                query.ask(request.apply(sequence));
                var wait = new Deadline(TIMEOUT, cancellation);
                for (var answer = query.next(wait); answer.isPresent(); answer = query.next(wait)) {
                    Optional<T> result = listener.apply(answer.get().data(), sequences);
                    if (result.isPresent()) {
                        return result;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String meaning(int result) {
        return switch (result) {
            case 1 -> "a checksum mismatch";
            case 2 -> "a bad memory type";
            case 3 -> "a bad size";
            case 4 -> "a bad address type, neither DHCP nor static";
            default -> "the unknown result " + result;
        };
    }

    private static GpibException failure(String what, String why, String remedy) {
        return GpibException.failure(new Problem(what, why, remedy));
    }
}
