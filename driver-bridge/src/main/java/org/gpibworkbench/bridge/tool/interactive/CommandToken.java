package org.gpibworkbench.bridge.tool.interactive;

import java.util.regex.Pattern;

/** A range of characters in a line. The token keeps the whole line, so that an error message can point at the range. */
record CommandToken(String line, int start, int end) {
    String text() {
        return line.substring(start, end);
    }

    /** Returns the text without any double quotes around it. Backslashes are kept, because paths need them. */
    String unquoted() {
        String text = text();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }

    /** Returns a part of this token. The indices are relative to its own text. */
    CommandToken slice(int from, int to) {
        return new CommandToken(line, start + from, start + to);
    }

    /** Returns the parts of this token that match a pattern. */
    Iterable<CommandToken> parts(Pattern part) {
        return () -> part.matcher(line)
                .region(start, end)
                .results()
                .map(match -> new CommandToken(line, match.start(), match.end()))
                .iterator();
    }

    /** Returns the text for use in a message, in quotes and shortened if it is long. */
    @Override
    public String toString() {
        String text = unquoted();
        return '"' + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + '"';
    }
}
