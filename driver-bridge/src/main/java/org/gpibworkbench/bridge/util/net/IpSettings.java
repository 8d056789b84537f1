package org.gpibworkbench.bridge.util.net;

import java.util.Optional;

/**
 * The IP settings that a device reports. A setting that it does not report is empty.
 *
 * @param dhcp whether a DHCP server gave it the address
 * @param gateway {@link Ipv4Address#NONE} if the device reports that it has no gateway
 */
public record IpSettings(
        Optional<Boolean> dhcp, Ipv4Address address, Optional<Ipv4Address> mask, Optional<Ipv4Address> gateway) {}
