package org.gpibworkbench.bridge.format.text;

import java.util.regex.Pattern;

/** Quotes text for a POSIX shell. */
public final class ShellWords {
    private static final Pattern PLAIN = Pattern.compile("[\\w/.:,+-]+");

    private ShellWords() {}

    /** Returns the text as one word, in quotes if it needs them. */
    public static String quote(String text) {
        return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
