package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Termination;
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

    Optional<Termination> termination() {
        return termination;
    }
}
