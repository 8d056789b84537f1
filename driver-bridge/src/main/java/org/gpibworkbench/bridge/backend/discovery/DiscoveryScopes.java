package org.gpibworkbench.bridge.backend.discovery;

import java.net.Inet4Address;
import java.net.UnknownHostException;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Determines where discovery queries are sent. */
public final class DiscoveryScopes {
    private DiscoveryScopes() {}

    /** Returns the scope of one host, given by its name or its IPv4 address. */
    public static DiscoveryScope ofHost(String typed, Cancellation cancellation) throws GpibException {
        String host = Fields.HOST.parse(typed);
        try {
            if (!host.isEmpty()
                    && new Endpoint(host, 0)
                                    .resolve(new Deadline(Timeout.T3S, cancellation))
                                    .getAddress()
                            instanceof Inet4Address address) {
                return new DiscoveryScope.One(Ipv4Address.of(address));
            }
        } catch (UnknownHostException e) {
            // Reported below, like any other name without an IPv4 address.
        }
        throw GpibException.badInput(
                "\"" + typed + "\" has no IPv4 address.", "Check its spelling, or give the address.");
    }
}
