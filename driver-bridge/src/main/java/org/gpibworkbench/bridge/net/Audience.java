package org.gpibworkbench.bridge.net;

import java.util.List;

/** Who is asked in a discovery. */
public sealed interface Audience {
    /** Everyone on these networks, by broadcast. */
    record Networks(List<Subnet> subnets) implements Audience {}

    /** Whatever is at one address, which may be beyond a router. */
    record One(Ipv4 address) implements Audience {}
}
