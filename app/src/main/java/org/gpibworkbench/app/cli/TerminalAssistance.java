package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.function.Function;
import org.gpibworkbench.bridge.tool.interactive.CompletionResult;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.Widget;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Gives JLine the interpreter's completions, and shows the arguments still to come in faint text after the cursor. */
final class TerminalAssistance implements Parser, Completer, Highlighter {
    private Function<String, CompletionResult> assistant = typed -> new CompletionResult("", "", "", 0, List.of());
    private boolean hinting;

    /** Sets the source of completions and turns hints on. Call it before each line is read. */
    void follow(Function<String, CompletionResult> latest) {
        assistant = latest;
        hinting = true;
    }

    /** Removes the hint when Enter is pressed. Otherwise it would stay on the screen as if it had been typed. */
    void hideHintOnEnter(LineReader reader) {
        Widget accept = reader.getBuiltinWidgets().getOrDefault(LineReader.ACCEPT_LINE, () -> false);
        reader.getWidgets().put(LineReader.ACCEPT_LINE, () -> {
            hinting = false;
            return accept.apply();
        });
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        return new Typed(
                line,
                cursor,
                line.substring(assistant.apply(line.substring(0, cursor)).start(), cursor));
    }

    /** Returns false, because the command interpreter handles backslashes itself. */
    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        assistant.apply(line.line().substring(0, line.cursor())).completions().stream()
                .map(Candidate::new)
                .forEach(candidates::add);
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        var shown = new AttributedStringBuilder().append(buffer.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
        String expected = hinting && !buffer.isEmpty() ? assistant.apply(buffer).expected() : "";
        if (!expected.isEmpty()) {
            shown.styled(AttributedStyle.DEFAULT.faint(), buffer.endsWith(" ") ? expected : " " + expected);
        }
        return shown.toAttributedString();
    }

    /** A line, of which JLine needs to know only the word that a completion replaces. */
    private record Typed(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }
    }
}
