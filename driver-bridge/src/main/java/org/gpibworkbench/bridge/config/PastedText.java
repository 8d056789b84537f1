package org.gpibworkbench.bridge.config;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.Typography;

/** Repairs and diagnoses YAML that was copied from a web page, a PDF file or a chat. */
final class PastedText {
    /** Matches a non-ASCII space or an invisible character, which YAML treats as part of a word. */
    private static final String SPECIAL_SPACE = "[\\p{Zs}\\p{Cf}&&[^ ]]";

    private static final Pattern ANY_SPECIAL_SPACE = Pattern.compile(SPECIAL_SPACE);

    /** Matches a line whose first key has such a special space after its colon. */
    private static final Pattern SPECIAL_SEPARATOR =
            Pattern.compile("(?:[^:#'\"]|:(?! |" + SPECIAL_SPACE + "))*+: *+" + SPECIAL_SPACE);

    private static final Pattern HTML = Pattern.compile(
            "(?i)&(?:nbsp|quot|amp|lt|gt|#x?\\p{XDigit}+);|</?(?:br|p|pre|code|div|span)\\b[^>]{0,200}>");

    private PastedText() {}

    /** Puts plain spaces where the layout of a line depends on them. Spaces inside a value stay as they are. */
    static String withPlainSpaces(String text) {
        return Typography.isAscii(text)
                ? text
                : Stream.of(text.split("\n", -1)).map(PastedText::repair).collect(Collectors.joining("\n"));
    }

    /** Adds a cause to an error if the line has characters or markup that came from pasting. */
    static ConfigSyntaxException explain(ConfigSyntaxException error, String text) {
        if (error instanceof ConfigSyntaxException.Newer) {
            return error;
        }
        // YAML notices that a line lacks its colon only on the next line.
        Stream<String> previous = line(text, error.line() - 1).filter(line -> !line.contains(": "));
        return Stream.concat(line(text, error.line()), previous)
                .filter(line -> !YamlText.isCommentOrBlank(line))
                .flatMap(line -> causeIn(line).stream())
                .findFirst()
                .map(error::because)
                .orElse(error);
    }

    /** Returns a sentence that names the pasted markup or special character in a text, if there is any. */
    static Optional<String> causeIn(String text) {
        if (text.stripLeading().startsWith("```")) {
            return Optional.of("The line of backquotes is a Markdown code fence, which does not belong in the file.");
        }
        return HTML.matcher(text)
                .results()
                .findFirst()
                .map(markup -> "The text contains " + markup.group() + ", which is HTML from a web page.")
                .or(() -> Typography.explain(text));
    }

    private static Stream<String> line(String text, int number) {
        return number < 1 ? Stream.empty() : text.lines().skip(number - 1L).limit(1);
    }

    private static String repair(String line) {
        if (SPECIAL_SEPARATOR.matcher(line).lookingAt()) {
            return plain(line);
        }
        int start = 0;
        int end = line.length();
        while (start < end && isBlank(line, start)) {
            start++;
        }
        while (start < end && isBlank(line, end - 1)) {
            end--;
        }
        return plain(line.substring(0, start)) + line.substring(start, end) + plain(line.substring(end));
    }

    private static boolean isBlank(String line, int index) {
        int type = Character.getType(line.charAt(index));
        return type == Character.SPACE_SEPARATOR || type == Character.FORMAT;
    }

    private static String plain(String text) {
        return ANY_SPECIAL_SPACE.matcher(text).replaceAll(space -> Typography.toAscii(space.group()));
    }
}
