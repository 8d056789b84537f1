package org.gpibworkbench.bridge.gpib;

import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An instrument's VISA resource name, such as {@code GPIB0::22::INSTR}, or {@code GPIB0::9::0::INSTR} with a secondary
 * address.
 */
public record Resource(InterfaceName bus, Address address) implements Comparable<Resource> {
    private static final Comparator<Resource> ORDER =
            Comparator.comparing(Resource::bus).thenComparing(Resource::address);
    private static final Pattern TYPED = Pattern.compile("(?i)GPIB(\\d*)::(-?\\d{1,9})(?:::(-?\\d{1,9}))?(?:::INSTR)?");

    /** Parses a VISA name, ignoring case. As in VISA, {@code ::INSTR} and the 0 of {@code GPIB0} may be left out. */
    public static Resource parse(String text) throws GpibException {
        Matcher name = TYPED.matcher(text.strip());
        if (!name.matches()) {
            throw GpibException.badInput(
                    "\"" + text + "\" does not name an instrument.",
                    "Use a VISA name such as GPIB0::22::INSTR. A scan lists them.");
        }
        InterfaceName bus = InterfaceName.parse("GPIB" + (name.group(1).isEmpty() ? "0" : name.group(1)));
        int primary = Integer.parseInt(name.group(2));
        if (!Address.inRange(primary)) {
            throw GpibException.badInput(new Problem(
                    "Primary address " + primary + " is out of range.",
                    "",
                    "Use 0 to 30, as set on the instrument. A scan shows the addresses in use.",
                    ErrorCode.EARG));
        }
        return new Resource(
                bus,
                name.group(3) == null
                        ? Address.of(primary)
                        : Address.of(primary, checkedSecondary(Integer.parseInt(name.group(3)))));
    }

    private static int checkedSecondary(int secondary) throws GpibException {
        if (Address.inRange(secondary)) {
            return secondary;
        }
        int fromSad = secondary - BusCommand.SECONDARY;
        throw GpibException.badInput(new Problem(
                "Secondary address " + secondary + " is out of range.",
                "Secondary addresses are 0 to 30 in VISA names, and 96 to 126 in NI-488.2 calls.",
                Address.inRange(fromSad) ? "Use " + fromSad + " instead." : "Use 0 to 30, or leave it out.",
                ErrorCode.EARG));
    }

    @Override
    public int compareTo(Resource other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        String secondary =
                address.secondary().isPresent() ? "::" + address.secondary().getAsInt() : "";
        return bus + "::" + address.primary() + secondary + "::INSTR";
    }
}
