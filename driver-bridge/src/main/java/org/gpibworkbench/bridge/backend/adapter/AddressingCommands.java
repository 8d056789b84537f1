package org.gpibworkbench.bridge.backend.adapter;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The command bytes that choose a talker and listeners. */
public final class AddressingCommands {
    /**
     * Unaddresses every device. UNT is needed because a module keeps talking if only its mainframe's primary address
     * follows.
     */
    public static final Bytes NOBODY = Bytes.of(BusCommand.UNT, BusCommand.UNL);

    private AddressingCommands() {}

    /** Returns the commands that make one device the talker, and the others the only listeners. */
    public static Bytes route(Address talker, List<Address> listeners) {
        return NOBODY.concat(role(BusCommand.TALK, talker)).concat(listen(listeners));
    }

    /** Returns the commands that add these devices to the listeners. */
    public static Bytes listen(List<Address> listeners) {
        Bytes commands = Bytes.EMPTY;
        for (Address listener : listeners) {
            commands = commands.concat(role(BusCommand.LISTEN, listener));
        }
        return commands;
    }

    private static Bytes role(int base, Address device) {
        int primary = base + device.primary();
        return device.secondary().isPresent() ? Bytes.of(primary, device.sad()) : Bytes.of(primary);
    }
}
