package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How query and write turn their TEXT into a message. */
final class MessageArguments {
    static final String TEXT_DESCRIPTION =
            "The message, with \\n, \\r, \\t, \\\\ and \\xHH for other bytes. Put -- before one that starts with -h or --.";

    @Option(
            names = "--termination",
            paramLabel = "END",
            description = "lf, cr, crlf or none; added unless it was typed. Default: as saved, or lf.")
    private Optional<Termination> termination = Optional.empty();

    @Mixin
    private LiteralOption literalOption;

    /** Returns the text's bytes, after printing any warnings about them. */
    Bytes parse(String text, CliConsole console) throws GpibException {
        return literalOption.parse(text, console);
    }

    Optional<Termination> termination() {
        return termination;
    }
}
