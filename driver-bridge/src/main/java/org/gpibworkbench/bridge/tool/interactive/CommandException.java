package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.format.text.NearestName;

/**
 * Thrown when a command cannot be run as it was written. A call that runs and fails is reported in its result instead.
 */
final class CommandException extends Exception {
    private static final long serialVersionUID = 1L;

    /** How many characters of a long line are shown on each side of the mistake's start. */
    private static final int CONTEXT_CHARS = 60;

    private final transient CommandToken word;
    private final String what;
    private final String remedy;
    private final String place;

    CommandException(CommandToken word, String what, String remedy) {
        this(word, what, remedy, "");
    }

    private CommandException(CommandToken word, String what, String remedy, String place) {
        super(what, null, false, false);
        this.word = word;
        this.what = what;
        this.remedy = remedy;
        this.place = place;
    }

    /**
     * Creates an exception for an unrecognised word. If a similar name exists, it is suggested in place of the remedy.
     */
    static CommandException unknown(CommandToken word, String expected, Optional<String> nearest, String remedy) {
        return new CommandException(
                word,
                word + " is not " + expected + ".",
                nearest.map(NearestName::suggestion).orElse(remedy));
    }

    /** Returns a copy with a location such as "setup.txt, line 3", unless a nested script has already supplied one. */
    CommandException at(String where) {
        return place.isEmpty() ? new CommandException(word, what, remedy, where + ": ") : this;
    }

    /** Returns the error message, the command line with the word marked, and the remedy. */
    List<OutputLine> lines() {
        String line = word.line();
        int from = Math.max(0, word.start() - CONTEXT_CHARS);
        int to = Math.min(line.length(), word.start() + CONTEXT_CHARS);
        int indent = OutputLine.visible(line.substring(from, word.start())).length();
        int width = OutputLine.visible(line.substring(word.start(), Math.min(to, word.end())))
                .length();
        return List.of(
                new OutputLine(OutputLine.Kind.MISTAKE, "mistake: " + place + what),
                ErrorHints.line(line.substring(from, to)),
                ErrorHints.line(" ".repeat(indent) + "^".repeat(Math.max(1, width))),
                ErrorHints.line(remedy));
    }
}
