package org.gpibworkbench.bridge.util.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.GpibException;

/** An IPv4 address or subnet mask. */
public record Ipv4Address(int bits) implements Comparable<Ipv4Address> {
    /** What devices report for a gateway or a server that they do not have. */
    public static final Ipv4Address NONE = new Ipv4Address(0);

    private static final Pattern DOTTED = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");

    public static Ipv4Address of(Inet4Address address) {
        return new Ipv4Address(ByteBuffer.wrap(address.getAddress()).getInt());
    }

    /** Reads four decimal numbers. A leading zero does not mean octal: instruments' panels show 192.168.001.010. */
    public static Ipv4Address parse(String text) throws GpibException {
        int[] parts = DOTTED.matcher(text.strip()).matches()
                ? Arrays.stream(text.strip().split("\\."))
                        .mapToInt(Integer::parseInt)
                        .toArray()
                : new int[0];
        if (parts.length == 0 || Arrays.stream(parts).anyMatch(part -> part > 0xFF)) {
            throw GpibException.badInput(
                    "\"" + text + "\" is not an IP address.", "Give four numbers from 0 to 255, such as 192.168.1.20.");
        }
        return new Ipv4Address(Arrays.stream(parts).reduce(0, (bits, part) -> bits << Byte.SIZE | part));
    }

    public InetAddress toInetAddress() {
        try {
            return InetAddress.getByAddress(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bits).array());
        } catch (UnknownHostException e) {
            throw new AssertionError("Four bytes are always an address", e);
        }
    }

    public boolean sharesSubnetWith(Ipv4Address other, Ipv4Address mask) {
        return ((bits ^ other.bits) & mask.bits) == 0;
    }

    @Override
    public int compareTo(Ipv4Address other) {
        return Integer.compareUnsigned(bits, other.bits);
    }

    @Override
    public String toString() {
        return toInetAddress().getHostAddress();
    }
}
