package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;

/**
 * The bus addresses that are assigned to the resources of a bench file.
 *
 * @param addresses the address of each resource, in the order of the resources
 * @param board the board's address, which is the lowest primary address that no resource requests
 */
record AddressAssignment(List<Address> addresses, int board) {
    private static final int PER_PRIMARY = Address.MAX + 1;

    /**
     * Assigns an address to every resource. The first resource that requests an address gets it. The others get the
     * lowest free primary addresses or, if there are too few, secondary addresses under those. The result is empty if
     * there are still too few addresses.
     */
    static Optional<AddressAssignment> of(List<Optional<Address>> requests) {
        Set<Address> kept = new HashSet<>();
        List<Optional<Address>> honoured = new ArrayList<>();
        for (Optional<Address> request : requests) {
            Optional<Address> requested =
                    request.filter(address -> kept.stream().noneMatch(other -> conflict(address, other)));
            requested.ifPresent(kept::add);
            honoured.add(requested);
        }
        List<Integer> free = IntStream.rangeClosed(0, Address.MAX)
                .filter(primary -> kept.stream().noneMatch(address -> address.primary() == primary))
                .boxed()
                .toList();
        int unassigned = requests.size() - kept.size();
        if (unassigned > (free.size() - 1) * PER_PRIMARY) {
            return Optional.empty();
        }
        List<Address> addresses = new ArrayList<>();
        int next = 0;
        for (Optional<Address> requested : honoured) {
            if (requested.isPresent()) {
                addresses.add(requested.get());
                continue;
            }
            addresses.add(
                    unassigned < free.size()
                            ? Address.of(free.get(1 + next))
                            : Address.of(free.get(1 + next / PER_PRIMARY), next % PER_PRIMARY));
            next++;
        }
        return Optional.of(new AddressAssignment(addresses, free.get(0)));
    }

    /** Returns whether two addresses conflict. A device without a secondary address responds at all of them. */
    private static boolean conflict(Address a, Address b) {
        return a.primary() == b.primary()
                && (a.equals(b) || a.secondary().isEmpty() || b.secondary().isEmpty());
    }
}
