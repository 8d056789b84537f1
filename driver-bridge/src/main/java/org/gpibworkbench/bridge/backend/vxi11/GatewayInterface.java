package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * A gateway's GPIB port. It is found only by creating links, which disturbs neither the bus nor another client.
 *
 * @param name such as {@code gpib0}, which begins the name of every instrument on it
 * @param knownDevice a device name that the gateway has accepted, which is the port's own name if it accepts that
 */
record GatewayInterface(String name, String knownDevice) {
    static final List<String> DEFAULT_NAMES = List.of("gpib0", "hpib", "gpib");

    private static final String IMPOSSIBLE_ADDRESS = ",99";
    private static final String IMPOSSIBLE_SECONDARY = ",1,199";
    private static final String LAN_INSTRUMENT = "inst0";

    /**
     * Finds the port for discovery. It tries only the port itself and address 1, because discovery meets many servers
     * that are not gateways.
     */
    static Optional<GatewayInterface> discover(DeviceLinks links, Deadline deadline) throws IOException {
        Optional<GatewayInterface> found = search(DEFAULT_NAMES, List.of("", ",1"), links, deadline);
        return found.isPresent() && found.get().acceptsAnyName(links, deadline) ? Optional.empty() : found;
    }

    /**
     * Finds the port under one of these names. It prefers a name that links to the port itself, because an E2050 may
     * reach instruments under another name as well. Then it tries every address, because some gateways accept only
     * those that their owner has registered.
     */
    static Optional<GatewayInterface> among(List<String> names, DeviceLinks links, Deadline deadline)
            throws IOException {
        Stream<String> addresses = IntStream.rangeClosed(1, Address.MAX).mapToObj(primary -> "," + primary);
        return search(names, Stream.concat(Stream.of(""), addresses).toList(), links, deadline);
    }

    /** Returns whether the port accepts a link of its own, which is needed to control the bus lines. */
    boolean linkable() {
        return knownDevice.equals(name);
    }

    /**
     * Returns whether the server ignores the device name. A LAN instrument that does so looks like a gateway with that
     * instrument at every address.
     */
    boolean acceptsAnyName(DeviceLinks links, Deadline deadline) throws IOException {
        return links.accepts(name + IMPOSSIBLE_ADDRESS, deadline) && links.accepts(LAN_INSTRUMENT, deadline);
    }

    /**
     * Returns whether the gateway accepts an impossible secondary address, and so presumably ignores that part of the
     * name.
     */
    boolean ignoresSecondaries(DeviceLinks links, Deadline deadline) throws IOException {
        return links.accepts(name + IMPOSSIBLE_SECONDARY, deadline);
    }

    /** Returns an instrument's device name, such as {@code gpib0,9,0}. Secondary addresses count from 0 here. */
    String nameOf(Address device) {
        String primary = name + "," + device.primary();
        return device.secondary().isPresent()
                ? primary + "," + device.secondary().getAsInt()
                : primary;
    }

    private static Optional<GatewayInterface> search(
            List<String> names, List<String> suffixes, DeviceLinks links, Deadline deadline) throws IOException {
        for (String suffix : suffixes) {
            for (String name : names) {
                if (links.accepts(name + suffix, deadline)) {
                    return Optional.of(new GatewayInterface(name, name + suffix));
                }
            }
            if (deadline.isOver()) {
                throw new SocketTimeoutException("The search for a GPIB interface did not finish");
            }
        }
        return Optional.empty();
    }
}
