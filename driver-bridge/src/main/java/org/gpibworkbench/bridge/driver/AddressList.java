package org.gpibworkbench.bridge.driver;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Addresses as a call or a result carries them: packed, 16 bits each, high byte first, with no end mark. */
public final class AddressList {
    private AddressList() {}

    public static Bytes encode(List<Address> addresses) {
        ByteBuffer buffer = ByteBuffer.allocate(addresses.size() * Short.BYTES);
        addresses.forEach(address -> buffer.putShort((short) address.packed()));
        return Bytes.wrap(buffer.array());
    }

    /** The addresses, or empty if one of them is not valid. */
    public static Optional<List<Address>> decode(Bytes list) {
        var addresses = new ArrayList<Address>();
        for (int i = 0; i < list.length(); i += Short.BYTES) {
            if (i + 1 == list.length() || !Address.isValid(list.at(i + 1), list.at(i))) {
                return Optional.empty();
            }
            addresses.add(Address.ofPadSad(list.at(i + 1), list.at(i)));
        }
        return Optional.of(addresses);
    }
}
