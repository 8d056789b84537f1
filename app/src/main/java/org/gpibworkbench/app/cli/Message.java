package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Termination;
import org.gpibworkbench.bridge.gpib.Bytes;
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
            description = "lf, cr, crlf or none; added unless it was typed. Default: lf.")
    private Termination termination = MessageSettings.DEFAULT.termination();

    Bytes text() {
        return text;
    }

    Termination termination() {
        return termination;
    }
}
