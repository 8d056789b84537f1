package org.gpibworkbench.bridge.util.net;

import java.util.List;

/** Who is asked in a discovery. */
public sealed interface DiscoveryScope {
    /** Everyone on these networks, by broadcast. */
    record Networks(List<Subnet> subnets) implements DiscoveryScope {}

    /** Whatever is at one address, which may be beyond a router. */
    record One(Ipv4Address address) implements DiscoveryScope {}
}
