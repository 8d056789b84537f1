package org.gpibworkbench.bridge.tool.interactive;

import java.util.regex.Pattern;

/** A stretch of a line. It keeps the whole line, so that a mistake can point at it. */
record CommandToken(String line, int start, int end) {
    String text() {
        return line.substring(start, end);
    }

    /** The text without the double quotes around it, if it has them. Backslashes stay, as paths need. */
    String unquoted() {
        String text = text();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }

    /** A part of it, by places in its own text. */
    CommandToken slice(int from, int to) {
        return new CommandToken(line, start + from, start + to);
    }

    /** The parts of it that match. */
    Iterable<CommandToken> parts(Pattern part) {
        return () -> part.matcher(line)
                .region(start, end)
                .results()
                .map(match -> new CommandToken(line, match.start(), match.end()))
                .iterator();
    }

    /** For a sentence: in quotes, and not too long. */
    @Override
    public String toString() {
        String text = unquoted();
        return '"' + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + '"';
    }
}
