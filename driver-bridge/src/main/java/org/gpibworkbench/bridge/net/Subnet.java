package org.gpibworkbench.bridge.net;

import java.net.Inet4Address;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;

/** One of this computer's own addresses, with the mask of the network that it is on. */
public record Subnet(Ipv4 address, Ipv4 mask) {
    /** The networks that are up and have broadcasts, which leaves out loopback and most tunnels. */
    public static List<Subnet> local() throws SocketException {
        var subnets = new ArrayList<Subnet>();
        for (NetworkInterface adapter : NetworkInterface.networkInterfaces().toList()) {
            for (InterfaceAddress bound : adapter.getInterfaceAddresses()) {
                if (adapter.isUp()
                        && !adapter.isLoopback()
                        && bound.getBroadcast() != null
                        && bound.getAddress() instanceof Inet4Address own) {
                    int mask = (int) (-1L << (Integer.SIZE - bound.getNetworkPrefixLength()));
                    subnets.add(new Subnet(Ipv4.of(own), new Ipv4(mask)));
                }
            }
        }
        return subnets;
    }

    public boolean contains(Ipv4 other) {
        return address.sharesSubnetWith(other, mask);
    }

    @Override
    public String toString() {
        return new Ipv4(address.bits() & mask.bits()) + "/" + Integer.bitCount(mask.bits());
    }
}
