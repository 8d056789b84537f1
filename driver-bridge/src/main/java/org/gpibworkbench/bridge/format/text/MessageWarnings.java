package org.gpibworkbench.bridge.format.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds the parts of a typed message that will probably not reach the instrument as the user meant them. */
public final class MessageWarnings {
    private static final int MAX_NAMED = 4;

    /** A string in quotes, or else a word. */
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|'[^']*+'|[^\\s\"']++");

    /** A doubled backslash, a control character (group 1), or a byte in hex or Interactive Control's octal (group 2). */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|([nrt])|([xX]\\p{XDigit}{1,2}|[0-7]{1,3}))");

    private static final Pattern DRIVE = Pattern.compile("\\p{Alnum}:\\\\(?!\\\\)");
    private static final Pattern FILE_EXTENSION = Pattern.compile("\\w\\.\\p{Alpha}\\p{Alnum}{1,4}(?:$|[,;\\\\])");

    private MessageWarnings() {}

    /**
     * Warns of escapes that are probably the backslashes of a path, as in {@code "C:\temp\run1.png"}. Escapes that end
     * the message or separate two commands are taken to be intended.
     *
     * @param alternative how to send text literally where it was typed, as a sentence; or empty
     */
    public static Optional<Problem> aboutEscapes(String text, String alternative) {
        List<String> suspects = TOKEN.matcher(withoutTerminator(text))
                .results()
                .flatMap(token -> suspectEscapes(token.group()))
                .distinct()
                .limit(MAX_NAMED)
                .map(escape -> escape + " is sent as " + meaningOf(escape))
                .toList();
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                "The message has backslashes that are read as escapes.",
                String.join(", and ", suspects) + ".",
                ("If this is a file path, type \\\\ for each backslash. " + alternative).strip()));
    }

    /**
     * Warns of characters that are not ASCII. Inside quotes, where a label may well have an accent or a degree sign,
     * it warns only of those that imitate ASCII.
     */
    public static Optional<Problem> aboutCharacters(String text) {
        List<String> suspects = TOKEN.matcher(text)
                .results()
                .flatMap(token -> suspectCharacters(token.group()).boxed())
                .distinct()
                .limit(MAX_NAMED)
                .map(Typography::describe)
                .toList();
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                "The message has characters that are not ASCII.",
                "It contains " + String.join(", and ", suspects) + ".",
                "They are sent as UTF-8, which most instruments reject. If you pasted the message from a PDF file, a"
                        + " web page or a word processor, type it again."));
    }

    private static String withoutTerminator(String text) {
        int end = text.length();
        while (text.startsWith("\\n", end - 2) || text.startsWith("\\r", end - 2)) {
            end -= 2;
        }
        return text.substring(0, end);
    }

    private static Stream<String> suspectEscapes(String token) {
        boolean onDrive = DRIVE.matcher(token).find();
        if (!onDrive && !isQuoted(token) && !FILE_EXTENSION.matcher(token).find()) {
            return Stream.empty();
        }
        return ESCAPE.matcher(token)
                .results()
                .filter(escape -> escape.group(1) != null || (onDrive && escape.group(2) != null))
                .map(MatchResult::group);
    }

    private static IntStream suspectCharacters(String token) {
        boolean quoted = isQuoted(token);
        return token.codePoints()
                .filter(character -> character >= 0x80)
                .filter(character -> !quoted
                        || character == '\uFFFD' // What a decoder leaves in place of bytes that it cannot read.
                        || Typography.asciiFor(character).isPresent());
    }

    private static boolean isQuoted(String token) {
        return token.startsWith("\"") || token.startsWith("'");
    }

    private static String meaningOf(String escape) {
        return switch (escape) {
            case "\\n" -> "a line feed";
            case "\\r" -> "a carriage return";
            case "\\t" -> "a tab";
            default -> "a single byte";
        };
    }
}
