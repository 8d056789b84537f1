package org.gpibworkbench.bridge.backend.sample;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;

/**
 * How a VISA library reaches an instrument.
 *
 * @param resource the VISA resource name
 * @param needs the prerequisites, as lines for a comment in the sample
 */
public record VisaRoute(String resource, List<String> needs) {
    /** The name that most VXI-11 gateways, and our own, give to their bus. */
    public static final String DEFAULT_BUS_NAME = "gpib0";

    /** Returns the resource name of an instrument behind a VXI-11 server. */
    public static String gatewayResource(String host, String busName, Address address) {
        String secondary =
                address.secondary().isPresent() ? "," + address.secondary().getAsInt() : "";
        return "TCPIP::" + host + "::" + busName + "," + address.primary() + secondary + "::INSTR";
    }

    /** Puts an IPv6 address in brackets, because VISA would take its colons for separators. */
    public static String quoteHost(String host) {
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    /** Whether VISA opens the resource as a GPIB session rather than as a TCP/IP session. */
    public boolean isGpibSession() {
        return resource.startsWith("GPIB");
    }
}
