package org.gpibworkbench.bridge.tool.interactive;

/** Splits a line into words, without interpreting them. */
final class CommandLexer {
    /**
     * The characters that form a word by themselves even if no space follows, as in {@code 5*!} and {@code $setup.txt}.
     */
    private static final String SIGNS = "$!*";

    private final String line;
    private int position;

    CommandLexer(String line) {
        this.line = line;
    }

    /** Returns whether a line is empty or a comment. */
    static boolean isBlankOrComment(String line) {
        var words = new CommandLexer(line);
        return !words.hasNext() || words.isAt('#');
    }

    boolean hasNext() {
        while (position < line.length() && isBlank(line.charAt(position))) {
            position++;
        }
        return position < line.length();
    }

    /** Returns whether the next word starts with this character. */
    boolean isAt(char first) {
        return hasNext() && line.charAt(position) == first;
    }

    /**
     * Returns the next word: one of the {@link #SIGNS}, a string up to its closing quote or the end of the line, or the
     * text up to the next space.
     */
    CommandToken next() {
        if (!hasNext()) {
            return takeTo(position);
        }
        char first = line.charAt(position);
        if (first == '"') {
            return takeTo(endOfString());
        }
        int end = position + 1;
        while (SIGNS.indexOf(first) < 0 && end < line.length() && !endsWord(line.charAt(end), first)) {
            end++;
        }
        return takeTo(end);
    }

    /** Returns the next word together with any words that commas join to it. */
    CommandToken list() {
        CommandToken first = next();
        CommandToken last = first;
        while (hasNext() && (last.text().endsWith(",") || isAt(','))) {
            last = next();
        }
        return new CommandToken(line, first.start(), last.end());
    }

    /** Returns the rest of the line, without the spaces around it. */
    CommandToken rest() {
        int end = line.length();
        while (hasNext() && isBlank(line.charAt(end - 1))) {
            end--;
        }
        return takeTo(end);
    }

    private int endOfString() {
        int at = position + 1;
        while (at < line.length() && line.charAt(at) != '"') {
            at += line.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, line.length());
    }

    private CommandToken takeTo(int end) {
        var word = new CommandToken(line, position, end);
        position = end;
        return word;
    }

    private static boolean endsWord(char character, char first) {
        return isBlank(character) || character == '"' || (character == '*' && Character.isDigit(first));
    }

    /** Text pasted from a web page or a manual often has no-break spaces. */
    private static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }
}
