package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.Refusal;

/**
 * A gateway's GPIB port. It is found by making links alone, which disturbs neither the bus nor another client.
 *
 * @param name such as {@code gpib0}, which begins the name of every instrument on it
 * @param linkable whether the port takes a link of its own, which is the way to its bus lines
 */
record GpibInterface(String name, boolean linkable) {
    static final List<String> USUAL_NAMES = List.of("gpib0", "hpib", "gpib");

    private static final String ANY_ADDRESS = ",1";
    private static final String IMPOSSIBLE_ADDRESS = ",99";
    private static final String LAN_INSTRUMENT = "inst0";

    /** Tries the usual names. Empty if the server is no gateway, or has been given a name of its own. */
    static Optional<GpibInterface> find(Links links, Deadline deadline) throws IOException {
        Optional<GpibInterface> found = among(USUAL_NAMES, links, deadline);
        // An instrument that ignores the name would pass for a gateway with itself at every address.
        boolean takesAnything = found.isPresent()
                && accepts(links, found.get().name + IMPOSSIBLE_ADDRESS, deadline)
                && accepts(links, LAN_INSTRUMENT, deadline);
        return takesAnything ? Optional.empty() : found;
    }

    /** Prefers a name that gives the port itself: an E2050 may reach instruments under another as well. */
    static Optional<GpibInterface> among(List<String> names, Links links, Deadline deadline) throws IOException {
        for (String suffix : List.of("", ANY_ADDRESS)) {
            for (String name : names) {
                if (accepts(links, name + suffix, deadline)) {
                    return Optional.of(new GpibInterface(name, suffix.isEmpty()));
                }
            }
        }
        return Optional.empty();
    }

    /** Such as {@code gpib0,9,0}: secondary addresses count from 0 here. */
    String nameOf(Address device) {
        String primary = name + "," + device.primary();
        return device.secondary().isPresent()
                ? primary + "," + device.secondary().getAsInt()
                : primary;
    }

    private static boolean accepts(Links links, String name, Deadline deadline) throws IOException {
        try {
            links.to(name, deadline);
            return true;
        } catch (Refusal e) {
            // No two makes refuse a name with the same error.
            if (e.isTemporary()) {
                throw e;
            }
            return false;
        }
    }
}
