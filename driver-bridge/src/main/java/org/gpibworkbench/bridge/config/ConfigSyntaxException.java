package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.nodes.Node;

/** An error on a line of a file. The code that throws it does not need to know which file it is reading. */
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

    public ConfigSyntaxException(Node at, String why, String remedy) {
        this(lineOf(at), why, remedy);
    }

    public ConfigSyntaxException(Node at, Problem problem) {
        this(at, problem.what(), problem.remedy());
    }

    /** Creates an error on the line where {@code text} ends. The text is the first part of the file. */
    static ConfigSyntaxException after(CharSequence text, String why, String remedy) {
        return new ConfigSyntaxException((int) (text + " ").lines().count(), why, remedy);
    }

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    /** Returns a copy of this error with an additional sentence about its cause. */
    ConfigSyntaxException because(String cause) {
        return new ConfigSyntaxException(line, why + " " + cause, remedy);
    }

    public int line() {
        return line;
    }

    /** Converts this error to an exception that names the file and its kind. The hint is appended to the remedy. */
    public GpibException in(String kind, Path file, String hint) {
        return new ConfigSyntaxException(line, why, remedy + hint).in("The " + kind + " " + file);
    }

    /** Converts this error to an exception about some text, which the subject names at the start of a sentence. */
    public GpibException in(String subject) {
        return GpibException.badInput(new Problem(subject + " has a problem on line " + line + ".", why, remedy));
    }

    /** Indicates that the file has a newer format version. The file itself may be valid. */
    static final class Newer extends ConfigSyntaxException {
        private static final long serialVersionUID = 1L;

        Newer(Node at, String why, String remedy) {
            super(at, why, remedy);
        }
    }
}
