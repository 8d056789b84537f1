package org.gpibworkbench.bridge.net;

import java.util.Optional;

/**
 * A device's place on its network, as far as it tells.
 *
 * @param dhcp whether a DHCP server gave it the address
 * @param gateway {@link Ipv4#NONE} if it says that it has none
 */
public record IpSettings(Optional<Boolean> dhcp, Ipv4 address, Optional<Ipv4> mask, Optional<Ipv4> gateway) {}
