package org.gpibworkbench.bridge.tool.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.Subnet;

/**
 * The adapters that have answered one discovery.
 *
 * @param local this computer's networks
 * @param devices in the order that they first answered
 */
public record DiscoveryResult(DiscoveryScope audience, List<Subnet> local, List<NetworkDevice> devices) {

    /** Adds a device, or replaces an earlier answer of the same one. */
    public DiscoveryResult with(NetworkDevice device) {
        List<NetworkDevice> all = new ArrayList<>(devices);
        all.replaceAll(other -> isSame(other, device) ? device : other);
        if (!all.contains(device)) {
            all.add(device);
        }
        return new DiscoveryResult(audience, local, List.copyOf(all));
    }

    /** What will keep this computer from reaching a device, if anything. */
    public Optional<Problem> trouble(NetworkDevice device) {
        Ipv4Address address = device.ip().address();
        String remedy = "Give it another address in its network settings.";
        if (address.equals(Ipv4Address.NONE)) {
            return Optional.of(new Problem(
                    "No address",
                    "It may be waiting for a DHCP server.",
                    "Check that the network has one, or give it a static address."));
        }
        Optional<String> rival = rival(device)
                .or(() -> local.stream()
                        .filter(own ->
                                own.address().equals(address) && device.mac().isPresent())
                        .map(own -> "this computer")
                        .findFirst());
        if (rival.isPresent()) {
            return Optional.of(
                    new Problem("Address conflict", address + " also belongs to " + rival.get() + ".", remedy));
        }
        if (audience.equals(new DiscoveryScope.One(address)) || local.stream().anyMatch(own -> own.contains(address))) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                "Wrong subnet",
                address + " is on none of this computer's networks"
                        + (local.isEmpty()
                                ? "."
                                : local.stream().map(Subnet::toString).collect(Collectors.joining(", ", ": ", "."))),
                remedy + " Or add an address on its subnet to this computer."));
    }

    /** Whether this computer, or anything that answered but this device, has the address. */
    public boolean isTaken(Ipv4Address address, NetworkDevice except) {
        return local.stream().anyMatch(own -> own.address().equals(address))
                || devices.stream()
                        .anyMatch(other ->
                                !isSame(other, except) && other.ip().address().equals(address));
    }

    /** The interface that is this device already: by MAC, or else by address. */
    public static Optional<InterfaceConfig> interfaceOf(NetworkDevice device, Configuration configuration) {
        return configuration.interfaces().stream()
                .filter(bus -> (bus.settings().has(Fields.MAC) && device.mac().isPresent())
                        ? bus.get(Fields.MAC).equals(device.mac())
                        : bus.type() == device.type() && isAt(device, bus.get(Fields.HOST)))
                .findFirst();
    }

    /**
     * Points each interface at the address where its box now is, and notes the MAC of one that has none. An address that
     * two boxes claim proves nothing, so they are passed over.
     */
    public Configuration follow(Configuration configuration) {
        Configuration followed = configuration;
        for (NetworkDevice device : devices) {
            Optional<InterfaceConfig> bus = interfaceOf(device, configuration);
            if (bus.isPresent() && device.mac().isPresent() && rival(device).isEmpty()) {
                InterfaceConfig noted = bus.get().with(Fields.MAC, device.mac());
                followed = followed.with(
                        hasLeft(device, noted)
                                ? noted.with(Fields.HOST, device.ip().address().toString())
                                : noted);
            }
        }
        return followed;
    }

    /** A sentence for each interface whose box has moved. */
    public List<String> moves(Configuration configuration) {
        Configuration followed = follow(configuration);
        return configuration.interfaces().stream()
                .filter(bus -> !bus.get(Fields.HOST)
                        .equals(followed.settingsOf(bus.name()).get(Fields.HOST)))
                .map(bus -> bus.name() + " has moved from " + bus.get(Fields.HOST) + " to "
                        + followed.settingsOf(bus.name()).get(Fields.HOST) + ".")
                .toList();
    }

    /** An interface that goes by a host name follows its box through DNS, and is left to. */
    static boolean hasLeft(NetworkDevice device, InterfaceConfig bus) {
        String host = bus.get(Fields.HOST);
        return device.mac().isPresent()
                && bus.get(Fields.MAC).equals(device.mac())
                && host.matches("[\\d.]+")
                && !isAt(device, host)
                && !device.ip().address().equals(Ipv4Address.NONE);
    }

    static boolean isSame(NetworkDevice one, NetworkDevice other) {
        return one.mac().isPresent()
                ? one.mac().equals(other.mac())
                : one.type() == other.type()
                        && one.ip().address().equals(other.ip().address());
    }

    private Optional<String> rival(NetworkDevice device) {
        return devices.stream()
                .filter(other -> !isSame(other, device)
                        && other.ip().address().equals(device.ip().address()))
                .map(other -> "the " + other.model()
                        + other.mac().map(mac -> " " + mac).orElse(""))
                .findFirst();
    }

    private static boolean isAt(NetworkDevice device, String host) {
        return host.equals(device.ip().address().toString())
                || (!host.isEmpty() && host.equalsIgnoreCase(device.hostName()));
    }
}
