package org.gpibworkbench.bridge.tool.interactive;

import java.util.Optional;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * What a prompt stands for: a device, a board, or the multi-device routines on a board.
 *
 * @param name the name that the prompt shows and {@code set} takes
 * @param descriptor the handle that is passed to the driver
 * @param address the device's address, if the driver reports it
 */
record PromptTarget(String name, int descriptor, InterfaceName bus, Optional<Address> address) {
    static final String ROUTINES = "488.2";

    /** A board's index is its descriptor, so this needs no call. */
    static PromptTarget board(InterfaceName bus) {
        return new PromptTarget(NameRules.fold(bus.toString()), bus.number(), bus, Optional.empty());
    }

    static PromptTarget routines(InterfaceName bus) {
        return new PromptTarget(ROUTINES + " (" + bus.number() + ")", bus.number(), bus, Optional.empty());
    }

    boolean isDevice() {
        return descriptor != bus.number();
    }

    PromptTarget at(Resource place) {
        return new PromptTarget(name, descriptor, place.bus(), Optional.of(place.address()));
    }
}
