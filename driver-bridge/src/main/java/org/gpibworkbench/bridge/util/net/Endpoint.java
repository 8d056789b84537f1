package org.gpibworkbench.bridge.util.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A TCP port on a host, which is a name or an address. */
public record Endpoint(String host, int port) {
    private static final Duration LOOKUP_GRACE_PERIOD = Duration.ofMillis(50);

    /** Returns the endpoint of a socket address, with its IP address as the host. */
    static Endpoint numeric(InetSocketAddress address) {
        String host = address.isUnresolved()
                ? address.getHostString()
                : address.getAddress().getHostAddress();
        return new Endpoint(host, address.getPort());
    }

    /**
     * Resolves the host name, preferring IPv4. The system's lookup cannot be cancelled, so it runs on another thread,
     * which is abandoned at the deadline.
     */
    public InetSocketAddress resolve(Deadline deadline) throws UnknownHostException {
        // The Troubleshooter's report hides any name that follows "host=", even one that is not in the configuration.
        DiagnosticLog.event("Looking up host=%s", host);
        var answer = new CompletableFuture<List<InetAddress>>();
        Threads.start("look up " + host, () -> answer.complete(addresses()));
        try (Cancellation.Registration unused = deadline.cancellation().onCancel(() -> answer.complete(List.of()))) {
            return answer
                    .completeOnTimeout(
                            List.of(),
                            deadline.remaining().plus(LOOKUP_GRACE_PERIOD).toNanos(),
                            TimeUnit.NANOSECONDS)
                    .join()
                    .stream()
                    .min(Comparator.comparing(address -> !(address instanceof Inet4Address)))
                    .map(address -> new InetSocketAddress(address, port))
                    .orElseThrow(() -> new UnknownHostException(host));
        }
    }

    private List<InetAddress> addresses() {
        try {
            return List.of(InetAddress.getAllByName(host));
        } catch (UnknownHostException e) {
            DiagnosticLog.event("The look-up of host=%s failed", host);
            return List.of();
        }
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
