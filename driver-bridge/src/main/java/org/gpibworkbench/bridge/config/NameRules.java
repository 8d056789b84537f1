package org.gpibworkbench.bridge.config;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The rules for aliases and template names, which share one namespace. */
public final class NameRules {
    /** The longest name that linux-gpib can store. */
    private static final int MAX_BYTES = 99;

    private static final int MAX_SORTED_DIGITS = 9;
    private static final Pattern FORBIDDEN = Pattern.compile("[\"\\p{C}\\p{Zl}\\p{Zp}]");

    private NameRules() {}

    public static String parse(String text) throws GpibException {
        String name = text.strip();
        String remedy;
        if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
            remedy = "Use a name of 1 to " + MAX_BYTES + " bytes.";
        } else if (name.contains("::") || InterfaceName.isOne(name)) {
            remedy = "Use a name that does not look like an interface or a VISA name.";
        } else if (FORBIDDEN.matcher(name).find()) {
            remedy = "Leave out double quotes and control characters.";
        } else {
            return name;
        }
        throw GpibException.badInput("\"" + text + "\" cannot be a name.", remedy);
    }

    /**
     * Returns the case-folded form in which names are compared. A no-break space, as pasted from a web page, becomes a
     * plain space.
     */
    public static String fold(String name) {
        return name.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
    }

    /** A key that sorts DEV2 before DEV10. */
    public static String sortKey(String name) {
        String folded = fold(name);
        int start = folded.length();
        while (start > 0 && folded.length() - start < MAX_SORTED_DIGITS && isDigit(folded.charAt(start - 1))) {
            start--;
        }
        String digits = folded.substring(start);
        String padding = digits.isEmpty() ? "" : "0".repeat(MAX_SORTED_DIGITS - digits.length());
        return folded.substring(0, start) + padding + digits + " " + name;
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
