package org.gpibworkbench.bridge.tool.discovery;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** Validates the IP settings that are to be assigned to a device. */
public final class IpAddressRules {
    private static final int LOOPBACK = 127;
    private static final int LAST_UNICAST = 223;

    private IpAddressRules() {}

    public static Ipv4Address mask(String typed) throws GpibException {
        Ipv4Address mask = Ipv4Address.parse(typed);
        int hostBits = ~mask.bits();
        if (hostBits == 0 || hostBits == -1 || (hostBits & (hostBits + 1)) != 0) {
            throw GpibException.badInput(
                    mask + " is not a subnet mask.", "A mask is ones and then zeros, such as 255.255.255.0.");
        }
        return mask;
    }

    public static Ipv4Address address(String typed, Ipv4Address mask) throws GpibException {
        Ipv4Address address = unicast(Ipv4Address.parse(typed));
        int host = address.bits() & ~mask.bits();
        if (host == 0 || host == ~mask.bits()) {
            throw GpibException.badInput(
                    address + " is its subnet's " + (host == 0 ? "own" : "broadcast") + " address.",
                    "Use an address between the subnet's first and last addresses.");
        }
        return address;
    }

    /** Parses a gateway address. An empty text or 0.0.0.0 means no gateway. */
    public static Ipv4Address gateway(String typed) throws GpibException {
        Ipv4Address gateway = typed.isBlank() ? Ipv4Address.NONE : Ipv4Address.parse(typed);
        return gateway.equals(Ipv4Address.NONE) ? gateway : unicast(gateway);
    }

    /** Parses a host name, which must be one DNS label that fits the 32 bytes in which adapters report it. */
    public static String hostName(String typed) throws GpibException {
        if (!typed.strip().matches("\\p{Alnum}([\\p{Alnum}-]{0,29}\\p{Alnum})?")) {
            throw GpibException.badInput(
                    "\"" + typed + "\" is not a host name.",
                    "Use up to 31 letters, digits and dashes, with no dash at either end.");
        }
        return typed.strip();
    }

    private static Ipv4Address unicast(Ipv4Address address) throws GpibException {
        int first = address.bits() >>> 24;
        if (first == 0 || first == LOOPBACK || first > LAST_UNICAST) {
            throw GpibException.badInput(
                    address + " cannot be on a network.",
                    "The first number must be from 1 to 223, and must not be 127.");
        }
        return address;
    }
}
