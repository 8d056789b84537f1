package org.gpibworkbench.bridge.format.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Recognises the characters that word processors, PDF files and web pages put in place of ASCII ones: curly quotes,
 * dashes, no-break and invisible spaces, ligatures and full-width forms.
 */
public final class Typography {
    private static final String SINGLE_QUOTES = "\u2018\u2019\u201A\u201B\u2032\u2039\u203A\u00B4\u02BC";
    private static final String DOUBLE_QUOTES = "\u201C\u201D\u201E\u201F\u2033\u00AB\u00BB";
    private static final String ASTERISKS = "\u2217\u204E\u2731";
    private static final String COLONS = "\u2236\uA789\u02D0";
    private static final String SLASHES = "\u2044\u2215";
    private static final int MINUS_SIGN = 0x2212;

    private Typography() {}

    /** Returns the ASCII text that a typographic character stands for. That text is empty for an invisible one. */
    public static Optional<String> asciiFor(int character) {
        if (character < 0x80) {
            return Optional.empty();
        }
        return switch (Character.getType(character)) {
            case Character.SPACE_SEPARATOR, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> Optional.of(" ");
            case Character.FORMAT -> Optional.of("");
            case Character.DASH_PUNCTUATION -> Optional.of("-");
            default -> punctuationFor(character).or(() -> compatibilityForm(character));
        };
    }

    /** Replaces every typographic character with the ASCII text that it stands for. */
    public static String toAscii(String text) {
        if (isAscii(text)) {
            return text;
        }
        return text.codePoints()
                .mapToObj(character -> asciiFor(character).orElseGet(() -> Character.toString(character)))
                .collect(Collectors.joining());
    }

    /** Returns a sentence that names the first typographic character in a text, if the text has one. */
    public static Optional<String> explain(String text) {
        return text.codePoints()
                .filter(character -> asciiFor(character).isPresent())
                .mapToObj(character -> "The text contains " + describe(character)
                        + ", which usually comes from a web page, a PDF file or a word processor.")
                .findFirst();
    }

    /** Names a character and what it replaces, such as {@code U+2013 (en dash) in place of a plain -}. */
    public static String describe(int character) {
        String name = Objects.requireNonNullElse(Character.getName(character), "unassigned");
        return String.format(Locale.ROOT, "U+%04X (%s)", character, name.toLowerCase(Locale.ROOT))
                + asciiFor(character)
                        .filter(ascii -> !ascii.isEmpty())
                        .map(ascii -> " in place of " + (ascii.equals(" ") ? "a space" : "a plain " + ascii))
                        .orElse("");
    }

    /** Returns whether a text has no character beyond U+007F. */
    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    private static Optional<String> punctuationFor(int character) {
        if (SINGLE_QUOTES.indexOf(character) >= 0) {
            return Optional.of("'");
        } else if (DOUBLE_QUOTES.indexOf(character) >= 0) {
            return Optional.of("\"");
        } else if (ASTERISKS.indexOf(character) >= 0) {
            return Optional.of("*");
        } else if (COLONS.indexOf(character) >= 0) {
            return Optional.of(":");
        } else if (SLASHES.indexOf(character) >= 0) {
            return Optional.of("/");
        }
        return character == MINUS_SIGN ? Optional.of("-") : Optional.empty();
    }

    /** Unicode itself lists the plain forms of ligatures, full-width characters and the ellipsis. */
    private static Optional<String> compatibilityForm(int character) {
        return Optional.of(Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC))
                .filter(Typography::isAscii);
    }
}
