package org.gpibworkbench.bridge.tool.interactive;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.MessageWarnings;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Parses a string in double quotes. The escapes are those of NI's utility, so octal escapes are accepted here but
 * nowhere else in the workbench.
 */
final class StringLiterals {
    private static final Pattern SPECIAL = Pattern.compile("\"|\\\\(?:[xX](\\p{XDigit}{1,2})|([0-7]{1,3})|.?)");

    private StringLiterals() {}

    /** Returns exactly the bytes between the quotes. Characters outside ASCII become UTF-8. */
    static Bytes parse(CommandToken word) throws CommandException {
        String text = word.text();
        if (!text.startsWith("\"")) {
            throw new CommandException(
                    word,
                    ("A string goes in double quotes. "
                                    + Typography.explain(text).orElse(""))
                            .strip(),
                    "Put a plain \" before it and after it.");
        }
        var bytes = new ByteArrayOutputStream();
        Matcher special = SPECIAL.matcher(text).region(1, text.length());
        for (int from = 1; special.find(); from = special.end()) {
            bytes.writeBytes(text.substring(from, special.start()).getBytes(StandardCharsets.UTF_8));
            if (special.group().equals("\"")) {
                return Bytes.wrap(bytes.toByteArray());
            }
            bytes.write(unescape(special, word.slice(special.start(), special.end())));
        }
        throw new CommandException(
                word, "The string has no closing quote.", "End it with \". A quote inside it is \\\".");
    }

    /** Returns warnings about likely mistakes in a string, which must be one that {@link #parse} accepts. */
    static Stream<Problem> warnings(CommandToken word) {
        String message = word.unquoted().replace("\\\"", "\"");
        return Stream.of(MessageWarnings.aboutEscapes(message, ""), MessageWarnings.aboutCharacters(message))
                .flatMap(Optional::stream);
    }

    private static int unescape(Matcher escape, CommandToken word) throws CommandException {
        if (escape.group(1) != null) {
            return Integer.parseInt(escape.group(1), 16);
        } else if (escape.group(2) != null && Integer.parseInt(escape.group(2), 8) <= 0xFF) {
            return Integer.parseInt(escape.group(2), 8);
        }
        return switch (escape.group()) {
            case "\\n" -> '\n';
            case "\\r" -> '\r';
            case "\\t" -> '\t';
            case "\\\"" -> '"';
            case "\\\\" -> '\\';
            default ->
                throw new CommandException(
                        word,
                        word + " is not an escape.",
                        "Use \\n, \\r, \\t, \\\", \\\\, or a byte in hex (\\x0A) or octal (\\12).");
        };
    }
}
