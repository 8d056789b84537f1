package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.format.text.NearestName;

/** A command cannot be run as it was written. A call that runs and fails is not one. */
final class CommandException extends Exception {
    private static final long serialVersionUID = 1L;

    /** How much of a long line is shown on either side of the mistake's start. */
    private static final int REACH = 60;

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

    /** A word is not what it should be. The remedy is the nearest name, if any is near. */
    static CommandException unknown(CommandToken word, String expected, Optional<String> nearest, String remedy) {
        return new CommandException(
                word,
                word + " is not " + expected + ".",
                nearest.map(NearestName::suggestion).orElse(remedy));
    }

    /** The same mistake at a place such as "setup.txt, line 3", unless it has one already from a script further in. */
    CommandException at(String where) {
        return place.isEmpty() ? new CommandException(word, what, remedy, where + ": ") : this;
    }

    /** What is wrong, the line with the word marked, and what to do. */
    List<OutputLine> lines() {
        String line = word.line();
        int from = Math.max(0, word.start() - REACH);
        int to = Math.min(line.length(), word.start() + REACH);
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
