package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.nodes.Node;

/** Something wrong on a line of a file, found by code that need not know which file it is reading. */
public sealed class ConfigSyntaxException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String why;
    private final String remedy;

    public ConfigSyntaxException(int line, String why, String remedy) {
        super(why);
        this.line = line;
        this.why = why;
        this.remedy = remedy;
    }

    ConfigSyntaxException(Node at, String why, String remedy) {
        this(lineOf(at), why, remedy);
    }

    ConfigSyntaxException(Node at, Problem problem) {
        this(at, problem.what(), problem.remedy());
    }

    /** A fault at the end of some text that starts the file. */
    static ConfigSyntaxException after(CharSequence text, String why, String remedy) {
        return new ConfigSyntaxException((int) (text + " ").lines().count(), why, remedy);
    }

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    /** Returns the same fault, with another sentence about its cause. */
    ConfigSyntaxException because(String cause) {
        return new ConfigSyntaxException(line, why + " " + cause, remedy);
    }

    public int line() {
        return line;
    }

    /** The failure to read a file of some kind, with anything more that can be done about it. */
    public GpibException in(String kind, Path file, String offer) {
        return GpibException.badInput(
                new Problem("The " + kind + " " + file + " has a problem on line " + line + ".", why, remedy + offer));
    }

    /** The file may be perfectly good, but is of a later version. */
    static final class Newer extends ConfigSyntaxException {
        private static final long serialVersionUID = 1L;

        Newer(Node at, String why, String remedy) {
            super(at, why, remedy);
        }
    }
}
