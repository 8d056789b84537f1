package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.nodes.Node;

/** Something wrong on a line of a file, found by code that need not know which file it is reading. */
final class Fault extends Exception {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final String why;
    private final String remedy;

    Fault(int line, String why, String remedy) {
        super(why);
        this.line = line;
        this.why = why;
        this.remedy = remedy;
    }

    Fault(Node at, String why, String remedy) {
        this(lineOf(at), why, remedy);
    }

    /** A fault at the end of some text that starts the file. */
    static Fault after(CharSequence text, String why, String remedy) {
        return new Fault((int) (text + " ").lines().count(), why, remedy);
    }

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    GpibException in(Path file) {
        return GpibException.badInput(
                new Problem("The configuration file " + file + " has a problem on line " + line + ".", why, remedy));
    }
}
