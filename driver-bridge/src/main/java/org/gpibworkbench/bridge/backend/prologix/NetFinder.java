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
 * Finds GPIB-ETHERNET units and sets their addresses, over UDP. Unlike a connection to a unit's TCP port, this throws
 * nobody out. Requests name their unit by MAC address, so a broadcast reaches one whose IP address is wrong.
 */
public final class NetFinder implements NetworkFinder {
    private static final int PORT = 3040;

    // The same patience as Prologix's own tool has.
    private static final Duration WAIT = Duration.ofMillis(500);
    private static final int IDENTIFY_TRIES = 2;
    private static final int ASSIGN_TRIES = 10;

    private static final String LOOK_AGAIN = "Discover again to see which settings it has.";

    private final int port;

    public NetFinder() {
        this(PORT);
    }

    /** Asks at another UDP port than the one that real units use. */
    public NetFinder(int port) {
        this.port = port;
    }

    @Override
    public void find(DiscoveryScope audience, Consumer<NetworkDevice> found, Cancellation cancellation)
            throws IOException {
        ask(audience, IDENTIFY_TRIES, NetFinderPackets::identify, cancellation, (datagram, sequences) -> {
            NetFinderPackets.identity(datagram, sequences).ifPresent(found);
            return Optional.empty();
        });
    }

    /**
     * Gives a unit settings that the caller has checked. Returning means that the unit accepted them; when they take
     * effect is not documented, so discover again to confirm it.
     */
    public void assign(DiscoveryScope audience, MacAddress unit, IpSettings wanted, Cancellation cancellation)
            throws GpibException {
        String name = "The GPIB-ETHERNET " + unit;
        Optional<Integer> result;
        try {
            result = ask(
                    audience,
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
            throw failure("Changing the settings was cancelled.", name + " may have taken them already.", LOOK_AGAIN);
        } else if (result.isEmpty()) {
            throw failure(
                    name + " did not confirm its new settings.",
                    "It may be off or beyond a router, or a firewall may have stopped UDP port " + port
                            + ". If only its answer was lost, it has taken them.",
                    LOOK_AGAIN);
        } else if (result.get() != 0) {
            throw failure(
                    name + " refused its new settings.",
                    "It reported " + meaning(result.get()) + ".",
                    "Try again. If it still refuses, switch it off and on, or use Prologix's own NetFinder.");
        }
    }

    /** Repeats a request, each time with a new number, until the listener has its result. A late answer counts too. */
    private <T> Optional<T> ask(
            DiscoveryScope audience,
            int tries,
            IntFunction<Bytes> request,
            Cancellation cancellation,
            BiFunction<Bytes, Set<Integer>, Optional<T>> listener)
            throws IOException {
        var sequences = new HashSet<Integer>();
        try (var inquiry = new UdpQuery(audience, port)) {
            while (sequences.size() < tries && !cancellation.isCancelled()) {
                int sequence = ThreadLocalRandom.current().nextInt(1, 1 << Short.SIZE);
                if (!sequences.add(sequence)) {
                    continue;
                }
                inquiry.ask(request.apply(sequence));
                var wait = new Deadline(WAIT, cancellation);
                for (var answer = inquiry.next(wait); answer.isPresent(); answer = inquiry.next(wait)) {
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
