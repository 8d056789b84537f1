package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;

/**
 * Splits a gpib.conf into tokens. It tolerates common mistakes, and records a warning where linux-gpib would not accept
 * the text.
 */
final class ConfLexer {
    private static final Pattern WORD = Pattern.compile("[\\w.-]++");
    private static final String PUNCTUATION = "{}=,";

    private final String text;
    private final ConfWarnings diagnostics;
    private final List<ConfToken> tokens = new ArrayList<>();
    private final Matcher word;
    private int at;
    private int line = 1;

    private ConfLexer(String text, ConfWarnings diagnostics) {
        this.text = text;
        this.diagnostics = diagnostics;
        this.word = WORD.matcher(text);
    }

    static List<ConfToken> split(String text, ConfWarnings diagnostics) throws ConfigSyntaxException {
        var lexer = new ConfLexer(text, diagnostics);
        while (lexer.at < text.length()) {
            lexer.next();
        }
        return lexer.tokens;
    }

    private void next() throws ConfigSyntaxException {
        char first = text.charAt(at);
        if (first == ' ' || first == '\t' || first == '\n') {
            skipTo(at + 1);
        } else if (text.startsWith("/*", at)) {
            blockComment();
        } else if (first == '#' || text.startsWith("//", at)) {
            lineComment();
        } else if (first == '"') {
            int close = text.indexOf('"', at + 1);
            if (close < 0) {
                throw new ConfigSyntaxException(line, "A double quote is never closed.", "Add the closing quote.");
            }
            addToken(text.substring(at + 1, close), true, close + 1);
        } else if (PUNCTUATION.indexOf(first) >= 0) {
            addToken(String.valueOf(first), false, at + 1);
        } else if (word.region(at, text.length()).lookingAt()) {
            addToken(word.group(), false, word.end());
        } else if (first == ';' || Character.isSpaceChar(first)) {
            diagnostics.rejected(
                    line, first == ';' ? "semicolons are not allowed" : "it stops reading at a non-breaking space");
            diagnostics.addFix(new TextPatch(at, at + 1, " "));
            skipTo(at + 1);
        } else {
            throw new ConfigSyntaxException(
                    line,
                    String.format(
                            Locale.ROOT, "The character U+%04X is not allowed in a gpib.conf.", text.codePointAt(at)),
                    "Write numbers as 10 or 0x0a, and put text in straight double quotes.");
        }
    }

    private void blockComment() {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
            diagnostics.note(
                    line, "A comment is never closed, so the rest of the file is ignored, as linux-gpib ignores it.");
            diagnostics.addFix(TextPatch.insert(text.length(), "*/\n"));
        }
        skipTo(close < 0 ? text.length() : close + 2);
    }

    private void lineComment() {
        if (text.charAt(at) == '#') {
            diagnostics.rejected(line, "# does not start a comment in a gpib.conf");
            diagnostics.addFix(new TextPatch(at, at + 1, "//"));
        }
        int end = text.indexOf('\n', at);
        if (end < 0) {
            diagnostics.rejected(line, "a comment on the last line needs a line end");
            diagnostics.addFix(TextPatch.insert(text.length(), "\n"));
        }
        skipTo(end < 0 ? text.length() : end);
    }

    private void addToken(String content, boolean quoted, int end) {
        tokens.add(new ConfToken(content, quoted, line, at, end));
        skipTo(end);
    }

    private void skipTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
