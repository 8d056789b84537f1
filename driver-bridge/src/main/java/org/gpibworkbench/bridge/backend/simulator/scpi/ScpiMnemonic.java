package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.Locale;

/** A SCPI keyword. It matches exactly its short form or its long form, ignoring case. */
record ScpiMnemonic(String shortForm, String longForm) {
    /**
     * Creates a mnemonic from its spelling in a manual, such as {@code MEASure}, where the capitals are the short form.
     */
    static ScpiMnemonic of(String spelling) {
        var capitals = new StringBuilder();
        spelling.chars().filter(letter -> !Character.isLowerCase(letter)).forEach(capitals::appendCodePoint);
        return new ScpiMnemonic(capitals.toString(), spelling.toUpperCase(Locale.ROOT));
    }

    /**
     * Creates a mnemonic from an enum constant by the SCPI rule: the short form of a long word is its first four
     * letters, or the first three if the fourth is a vowel.
     */
    static ScpiMnemonic of(Enum<?> choice) {
        String name = choice.name();
        String word = stem(name);
        if (word.length() <= 4) {
            return new ScpiMnemonic(name, name);
        }
        int kept = "AEIOU".indexOf(word.charAt(3)) < 0 ? 4 : 3;
        return new ScpiMnemonic(word.substring(0, kept) + name.substring(word.length()), name);
    }

    /** Returns a word without its numeric suffix. */
    static String stem(String word) {
        int end = word.length();
        while (end > 0 && Character.isDigit(word.charAt(end - 1))) {
            end--;
        }
        return word.substring(0, end);
    }

    boolean matches(String word) {
        return word.equalsIgnoreCase(shortForm) || word.equalsIgnoreCase(longForm);
    }
}
