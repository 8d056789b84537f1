package org.gpibworkbench.bridge.server.vxi11;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;

/**
 * A VXI-11.2 device name, which identifies an instrument or the interface.
 *
 * @param instrument the instrument's address, or empty for the interface itself
 */
record Vxi11DeviceName(Optional<Address> instrument) {
    static final Vxi11DeviceName INTERFACE = new Vxi11DeviceName(Optional.empty());
    static final String DEFAULT_INSTRUMENT = "inst0";

    private static final String BUS = "gpib0";
    private static final Pattern NAME = Pattern.compile("(\\w++)(?:, ?(\\d{1,9})(?:, ?(\\d{1,9}))?)?");

    static Vxi11DeviceName of(Address address) {
        return new Vxi11DeviceName(Optional.of(address));
    }

    /** Parses a device name. Secondary addresses may be counted from 0 or, as some clients do, from 96. */
    static Vxi11DeviceName parse(String text, Optional<Address> inst0) throws Vxi11Exception {
        Matcher name = NAME.matcher(text);
        if (!name.matches()) {
            throw new Vxi11Exception(Vxi11Error.SYNTAX);
        } else if (text.equalsIgnoreCase(DEFAULT_INSTRUMENT) && inst0.isPresent()) {
            return new Vxi11DeviceName(inst0);
        } else if (!name.group(1).equalsIgnoreCase(BUS)) {
            throw new Vxi11Exception(Vxi11Error.NOT_ACCESSIBLE);
        } else if (name.group(2) == null) {
            return INTERFACE;
        }
        int pad = Integer.parseInt(name.group(2));
        int sad = name.group(3) == null ? Address.NO_SAD : sad(Integer.parseInt(name.group(3)));
        if (!Address.isValid(pad, sad)) {
            throw new Vxi11Exception(Vxi11Error.INVALID_ADDRESS);
        }
        return of(Address.ofPadSad(pad, sad));
    }

    private static int sad(int secondary) {
        return Address.inRange(secondary) ? BusCommand.SECONDARY + secondary : secondary;
    }

    boolean isInterface() {
        return instrument.isEmpty();
    }

    @Override
    public String toString() {
        return BUS
                + instrument
                        .map(address -> "," + address.toString().replace(':', ','))
                        .orElse("");
    }
}
