package org.gpibworkbench.app.cli;

import java.io.File;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.gpib.support.OperatingSystem;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What query and write send. */
final class Message {
    @Parameters(
            paramLabel = "TEXT",
            description =
                    "The message, with \\n, \\r, \\t, \\\\ and \\xHH for other bytes. Put -- before one that starts with -h or --.")
    private Bytes text;

    @Option(
            names = "--termination",
            paramLabel = "END",
            description = "lf, cr, crlf or none; added unless it was typed. Default: as saved, or lf.")
    private Optional<Termination> termination = Optional.empty();

    Bytes text() {
        return text;
    }

    /** On Windows, Java turns an argument such as {@code *RST} into the name of a file that it matches. */
    static Bytes parse(String text, OperatingSystem system) throws GpibException {
        if (system == OperatingSystem.WINDOWS && new File(text).exists()) {
            throw GpibException.badInput(new Problem(
                    "\"" + text + "\" was not sent, because it is a file's name.",
                    "Windows may have put it in place of a message with * or ? in it.",
                    "Run gpibctl in another folder, or write * as \\x2A and ? as \\x3F."));
        }
        return Escapes.parse(text);
    }

    Optional<Termination> termination() {
        return termination;
    }
}
