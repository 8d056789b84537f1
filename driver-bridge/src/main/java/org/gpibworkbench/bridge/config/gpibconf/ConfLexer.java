package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;

/** Splits a gpib.conf into tokens. It takes what people type, and remarks where linux-gpib would not. */
final class ConfLexer {
    private static final Pattern WORD = Pattern.compile("[\\w.-]++");
    private static final String MARKS = "{}=,";

    private final String text;
    private final ConfWarnings remarks;
    private final List<ConfToken> tokens = new ArrayList<>();
    private final Matcher word;
    private int at;
    private int line = 1;

    private ConfLexer(String text, ConfWarnings remarks) {
        this.text = text;
        this.remarks = remarks;
        this.word = WORD.matcher(text);
    }

    static List<ConfToken> split(String text, ConfWarnings remarks) throws ConfigSyntaxException {
        var lexer = new ConfLexer(text, remarks);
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
            take(text.substring(at + 1, close), true, close + 1);
        } else if (MARKS.indexOf(first) >= 0) {
            take(String.valueOf(first), false, at + 1);
        } else if (word.region(at, text.length()).lookingAt()) {
            take(word.group(), false, word.end());
        } else if (first == ';' || Character.isSpaceChar(first)) {
            remarks.rejected(line, first == ';' ? "it has no semicolons" : "it stops reading at a non-breaking space");
            remarks.mend(new TextPatch(at, at + 1, " "));
            skipTo(at + 1);
        } else {
            throw new ConfigSyntaxException(
                    line,
                    String.format(
                            Locale.ROOT, "The character U+%04X has no place in a gpib.conf.", text.codePointAt(at)),
                    "Write numbers as 10 or 0x0a, and put text in straight double quotes.");
        }
    }

    private void blockComment() {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
            remarks.note(
                    line, "A comment is never closed, so the rest of the file is ignored, as linux-gpib ignores it.");
            remarks.mend(TextPatch.insert(text.length(), "*/\n"));
        }
        skipTo(close < 0 ? text.length() : close + 2);
    }

    private void lineComment() {
        if (text.charAt(at) == '#') {
            remarks.rejected(line, "# does not start a comment there");
            remarks.mend(new TextPatch(at, at + 1, "//"));
        }
        int end = text.indexOf('\n', at);
        if (end < 0) {
            remarks.rejected(line, "a comment on the last line needs a line end");
            remarks.mend(TextPatch.insert(text.length(), "\n"));
        }
        skipTo(end < 0 ? text.length() : end);
    }

    private void take(String content, boolean quoted, int end) {
        tokens.add(new ConfToken(content, quoted, line, at, end));
        skipTo(end);
    }

    private void skipTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
