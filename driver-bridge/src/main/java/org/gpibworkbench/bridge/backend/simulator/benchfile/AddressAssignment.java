package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;

/**
 * Where the resources of a bench file go on one bus.
 *
 * @param addresses one for each resource, in the same order
 * @param board the lowest primary address that no resource asks for
 */
record AddressAssignment(List<Address> addresses, int board) {
    private static final int PER_PRIMARY = Address.MAX + 1;

    /**
     * The first to ask for an address keeps it. The others get the lowest free primary addresses, or, if those are too
     * few, the secondary addresses behind them. Empty if even those are.
     */
    static Optional<AddressAssignment> of(List<Optional<Address>> wishes) {
        Set<Address> kept = new HashSet<>();
        List<Optional<Address>> granted = new ArrayList<>();
        for (Optional<Address> wish : wishes) {
            Optional<Address> grant = wish.filter(address -> kept.stream().noneMatch(other -> clash(address, other)));
            grant.ifPresent(kept::add);
            granted.add(grant);
        }
        List<Integer> free = IntStream.rangeClosed(0, Address.MAX)
                .filter(primary -> kept.stream().noneMatch(address -> address.primary() == primary))
                .boxed()
                .toList();
        int homeless = wishes.size() - kept.size();
        if (homeless > (free.size() - 1) * PER_PRIMARY) {
            return Optional.empty();
        }
        List<Address> addresses = new ArrayList<>();
        int seat = 0;
        for (Optional<Address> grant : granted) {
            if (grant.isPresent()) {
                addresses.add(grant.get());
                continue;
            }
            addresses.add(
                    homeless < free.size()
                            ? Address.of(free.get(1 + seat))
                            : Address.of(free.get(1 + seat / PER_PRIMARY), seat % PER_PRIMARY));
            seat++;
        }
        return Optional.of(new AddressAssignment(addresses, free.get(0)));
    }

    /** A device without a secondary address answers at all of them. */
    private static boolean clash(Address a, Address b) {
        return a.primary() == b.primary()
                && (a.equals(b) || a.secondary().isEmpty() || b.secondary().isEmpty());
    }
}
