package org.gpibworkbench.bridge.config;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The rules for aliases and templates' names, which are one set of names. */
public final class Names {
    /** What linux-gpib has room for. */
    private static final int MOST_BYTES = 99;

    private static final Pattern TRAILING_NUMBER = Pattern.compile("\\d{1,9}$");

    private Names() {}

    public static String parse(String text) throws GpibException {
        String name = text.strip();
        String remedy;
        if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
            remedy = "Use a name of 1 to " + MOST_BYTES + " bytes.";
        } else if (name.contains("::") || InterfaceName.isOne(name)) {
            remedy = "Use a name that does not look like an interface or a VISA name.";
        } else if (name.matches("(?s).*[\"\\p{C}\\p{Zl}\\p{Zp}].*")) {
            remedy = "Leave out double quotes and control characters.";
        } else {
            return name;
        }
        throw GpibException.badInput("\"" + text + "\" cannot be a name.", remedy);
    }

    /** The same for all the spellings of a name. */
    public static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** A key that sorts DEV2 before DEV10. */
    public static String sortKey(String name) {
        Matcher number = TRAILING_NUMBER.matcher(fold(name));
        return number.replaceFirst(digits -> "0".repeat(9 - digits.group().length()) + digits.group()) + " " + name;
    }
}
