package org.gpibworkbench.bridge.util.net;

import java.util.Optional;

/**
 * A device's place on its network, as far as it tells.
 *
 * @param dhcp whether a DHCP server gave it the address
 * @param gateway {@link Ipv4Address#NONE} if it says that it has none
 */
public record IpSettings(
        Optional<Boolean> dhcp, Ipv4Address address, Optional<Ipv4Address> mask, Optional<Ipv4Address> gateway) {}
