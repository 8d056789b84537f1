package org.gpibworkbench.bridge.server.vxi11;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.Subnet;

/**
 * The address on which a bus is shared, and the clients that may use it.
 *
 * @param address the local address to listen on, or {@link Ipv4Address#NONE} for all of them
 * @param port the port of the core channel, or empty for any free port
 * @param allowed the clients that may connect
 * @param instrument the instrument that {@code inst0} refers to, or empty for the first one found
 */
public record ShareOptions(Ipv4Address address, OptionalInt port, List<Subnet> allowed, Optional<Address> instrument) {
    static final Subnet LOOPBACK = new Subnet(new Ipv4Address(0x7F00_0001), new Ipv4Address(0xFF00_0000));

    private static final Pattern CLIENTS = Pattern.compile("([\\d.]+)(?:/(\\d{1,2}))?");
    private static final Pattern INSTRUMENT = Pattern.compile("(?i)(?:gpib0,)?(\\d{1,9})(?:[,:](\\d{1,9}))?");

    /**
     * Parses the options as the user typed them. A blank option takes its default.
     *
     * @param allowed addresses and networks, with commas or spaces between them
     * @param instrument an address such as {@code 22} or {@code 9,0}, or any name of an instrument on that bus
     */
    public static ShareOptions parse(
            InterfaceName bus, String address, String port, String allowed, String instrument, Configuration names)
            throws GpibException {
        boolean local = address.isBlank() || address.strip().equalsIgnoreCase("localhost");
        Ipv4Address listen = local ? LOOPBACK.address() : Ipv4Address.parse(address);
        return new ShareOptions(
                listen,
                port.isBlank() ? OptionalInt.empty() : OptionalInt.of(port(port.strip())),
                clients(listen, allowed),
                instrument.isBlank() ? Optional.empty() : Optional.of(instrument(bus, instrument.strip(), names)));
    }

    /** Describes who can connect, as a phrase to follow the words "shared with". */
    public String audience() {
        return isLoopback()
                ? "this computer only"
                : allowed.stream().map(Subnet::toString).collect(Collectors.joining(", "));
    }

    /** Returns whether the gateway listens on loopback, where no other computer can reach it. */
    boolean isLoopback() {
        return LOOPBACK.contains(address);
    }

    boolean allows(Ipv4Address client) {
        return allowed.stream().anyMatch(subnet -> subnet.contains(client));
    }

    private static int port(String text) throws GpibException {
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port == PortmapClient.PORT) {
            throw GpibException.badInput(
                    "Port 111 is reserved for the portmapper, which tells clients the gateway's port.",
                    "Leave the port out, or choose another, such as 9010.");
        } else if (port < 1 || port > PortmapClient.MAX_PORT) {
            throw GpibException.badInput(
                    "\"" + text + "\" is not a port.",
                    "Give a number from 1 to 65535, or leave it out to use any free port.");
        }
        return port;
    }

    private static List<Subnet> clients(Ipv4Address listen, String text) throws GpibException {
        var clients = new ArrayList<Subnet>();
        for (String word : text.split("[,;\\s]+", -1)) {
            if (!word.isEmpty()) {
                clients.add(subnet(word));
            }
        }
        if (!LOOPBACK.contains(listen) && clients.isEmpty()) {
            throw GpibException.badInput(new Problem(
                    "Listening on " + listen + " needs a list of the clients to allow.",
                    "VXI-11 has no passwords: whoever can connect can drive every instrument on the bus.",
                    "Allow their addresses, such as 192.168.1.7, or their network, such as 192.168.1.0/24."));
        }
        for (Subnet client : clients) {
            if (LOOPBACK.contains(listen) && !LOOPBACK.contains(client.address())) {
                throw GpibException.badInput(new Problem(
                        client + " could never connect.",
                        "Only this computer can reach " + listen + ".",
                        "Listen on this computer's address on that network."));
            }
        }
        return clients.isEmpty() ? List.of(LOOPBACK) : List.copyOf(clients);
    }

    private static Subnet subnet(String text) throws GpibException {
        Matcher typed = CLIENTS.matcher(text);
        int prefix = typed.matches() ? Integer.parseInt(Objects.requireNonNullElse(typed.group(2), "32")) : -1;
        if (prefix < 0 || prefix > Integer.SIZE) {
            throw GpibException.badInput(
                    "\"" + text + "\" is neither an IP address nor a network.",
                    "Give an address such as 192.168.1.7, or a network such as 192.168.1.0/24.");
        }
        return Subnet.of(Ipv4Address.parse(typed.group(1)), prefix);
    }

    private static Address instrument(InterfaceName bus, String text, Configuration names) throws GpibException {
        Matcher numbers = INSTRUMENT.matcher(text);
        Resource resource = numbers.matches()
                ? Resource.parse(
                        bus + "::" + numbers.group(1) + (numbers.group(2) == null ? "" : "::" + numbers.group(2)))
                : Target.named(text, names).resource();
        if (!resource.bus().equals(bus)) {
            throw GpibException.badInput(
                    text + " is on " + resource.bus() + ", not on " + bus + ".",
                    "Choose an instrument on the bus that is shared.");
        }
        return resource.address();
    }
}
