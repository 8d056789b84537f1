package org.gpibworkbench.bridge.util.net;

import java.util.List;

/** The hosts that a discovery request is sent to. */
public sealed interface DiscoveryScope {
    /** All hosts on these networks, which are reached by broadcast. */
    record Networks(List<Subnet> subnets) implements DiscoveryScope {}

    /** The host at one address, which may be behind a router. */
    record One(Ipv4Address address) implements DiscoveryScope {}
}
