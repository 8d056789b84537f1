package org.gpibworkbench.bridge.core.trace;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * Where a call went, as far as that is known.
 *
 * @param address the one device that the call was for, be it by a descriptor or by an argument
 * @param unit the n of UDn, if the call used or opened a device's descriptor. Every program counts its descriptors
 *     from the same number, but no two that are open at once have the same unit.
 */
public record CallTarget(Optional<InterfaceName> bus, Optional<Address> address, OptionalInt unit) {
    static final CallTarget NOWHERE = new CallTarget(Optional.empty(), Optional.empty(), OptionalInt.empty());

    CallTarget on(Optional<InterfaceName> other) {
        return new CallTarget(other, address, unit);
    }

    CallTarget at(Optional<Address> other) {
        return new CallTarget(bus, other, unit);
    }

    Optional<Resource> resource() {
        return bus.flatMap(name -> address.map(device -> new Resource(name, device)));
    }

    /** A VISA name, an interface's name, or nothing. */
    @Override
    public String toString() {
        return resource()
                .map(Resource::toString)
                .or(() -> bus.map(InterfaceName::toString))
                .orElse("");
    }
}
