package org.gpibworkbench.bridge.testing.vxi11;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Follows command bytes, to know which addresses have been told to listen. */
final class Listeners {
    private final List<Address> addressed = new ArrayList<>();
    /** The listen address that a secondary address would qualify, or -1. */
    private int primary = -1;

    void follow(Bytes commands) {
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i) & 0x7F;
            if (command < 0x60) {
                primary = command >= 0x20 && command < 0x3F ? command - 0x20 : -1;
            }
            if (command == 0x3F) {
                addressed.clear();
            } else if (primary >= 0 && command != 0x7F) {
                addressed.add(command < 0x60 ? Address.of(primary) : Address.of(primary, command - 0x60));
            }
        }
    }

    void clear() {
        addressed.clear();
        primary = -1;
    }

    List<Address> addresses() {
        return addressed;
    }

    /** The bytes that address them again. */
    Bytes commands() {
        return addressed.stream()
                .map(each -> each.secondary().isPresent()
                        ? Bytes.of(0x20 + each.primary(), each.sad())
                        : Bytes.of(0x20 + each.primary()))
                .reduce(Bytes.EMPTY, Bytes::concat);
    }
}
