package org.gpibworkbench.bridge.gpib;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of an interface, from {@code GPIB0} to {@code GPIB99}. */
public record InterfaceName(int number) implements Comparable<InterfaceName> {
    /** The highest interface number. */
    public static final int MAX = 99;

    /** The demo bench, which is always simulated. */
    public static final InterfaceName DEMO = new InterfaceName(MAX);

    private static final Pattern TYPED = Pattern.compile("(?i)GPIB0*(\\d{1,2})");
    private static final Pattern ANY_NUMBER = Pattern.compile("(?i)GPIB\\d+");

    /** Creates a name, and throws {@link IllegalArgumentException} unless the number is 0 to 99. */
    public InterfaceName {
        if (number < 0 || number > MAX) {
            throw new IllegalArgumentException("Not an interface number: " + number);
        }
    }

    /** Returns whether the text has the form of an interface name, even if its number is out of range. */
    public static boolean isOne(String text) {
        return ANY_NUMBER.matcher(text.strip()).matches();
    }

    /** Parses a name such as {@code GPIB0}, ignoring case. */
    public static InterfaceName parse(String text) throws GpibException {
        Matcher name = TYPED.matcher(text.strip());
        if (!name.matches()) {
            throw GpibException.badInput("\"" + text + "\" is not an interface name.", "Use GPIB0 to GPIB99.");
        }
        return new InterfaceName(Integer.parseInt(name.group(1)));
    }

    @Override
    public int compareTo(InterfaceName other) {
        return Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
        return "GPIB" + number;
    }
}
