package org.gpibworkbench.bridge.util.net;

import java.net.Inet4Address;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;

/** An address, with the mask of the network that it is on. */
public record Subnet(Ipv4Address address, Ipv4Address mask) {
    /** Creates a subnet from an address and a prefix length of 0 to 32. */
    public static Subnet of(Ipv4Address address, int prefixLength) {
        return new Subnet(address, new Ipv4Address((int) (-1L << (Integer.SIZE - prefixLength))));
    }

    /** Returns this computer's networks that are up and support broadcast, which excludes loopback and most tunnels. */
    public static List<Subnet> local() throws SocketException {
        var subnets = new ArrayList<Subnet>();
        for (NetworkInterface adapter : NetworkInterface.networkInterfaces().toList()) {
            for (InterfaceAddress bound : adapter.getInterfaceAddresses()) {
                if (adapter.isUp()
                        && !adapter.isLoopback()
                        && bound.getBroadcast() != null
                        && bound.getAddress() instanceof Inet4Address own) {
                    subnets.add(of(Ipv4Address.of(own), bound.getNetworkPrefixLength()));
                }
            }
        }
        return subnets;
    }

    public boolean contains(Ipv4Address other) {
        return address.sharesSubnetWith(other, mask);
    }

    @Override
    public String toString() {
        return new Ipv4Address(address.bits() & mask.bits()) + "/" + Integer.bitCount(mask.bits());
    }
}
