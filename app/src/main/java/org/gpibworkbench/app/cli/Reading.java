package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Request;
import org.gpibworkbench.bridge.bench.Termination;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import picocli.CommandLine.Option;

/** How query and read take their reply. */
final class Reading {
    @Option(
            names = "--eos",
            paramLabel = "BYTE",
            description = "End the read at this byte too: lf, cr, or a number such as 0x03.")
    private Optional<String> eos = Optional.empty();

    @Option(names = "--count", paramLabel = "N", description = "Read this many bytes at most.")
    private Optional<Integer> count = Optional.empty();

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Save the reply's exact bytes instead of printing them.")
    private Optional<Path> output = Optional.empty();

    void run(Target target, Request request, Termination termination, Context context) throws GpibException {
        var settings = new MessageSettings(
                target.timeout(), termination, eos.isPresent() ? parseEos(eos.get()) : Eos.OFF, limit());
        if (output.isEmpty()) {
            target.exchange(request, settings, context);
            return;
        }
        try (ReplyFile file = ReplyFile.open(output.get())) {
            target.exchange(request.streamingTo(file), settings, context);
        } catch (IOException e) {
            throw GpibException.badInput(new Problem(
                    output.get() + " cannot be written.",
                    FileFailure.reason(e),
                    ErrorCode.EFSO.remedy(),
                    ErrorCode.EFSO));
        }
    }

    private OptionalInt limit() throws GpibException {
        if (count.orElse(1) < 1) {
            throw GpibException.badInput(
                    "A read cannot be of " + count.orElseThrow() + " bytes.", "Give --count a number from 1 up.");
        }
        return count.map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    private static Eos parseEos(String typed) throws GpibException {
        String text = typed.toLowerCase(Locale.ROOT);
        int value = switch (text) {
            case "lf", "\\n" -> '\n';
            case "cr", "\\r" -> '\r';
            default -> text.matches("0|[1-9]\\d{0,2}|0x\\p{XDigit}{1,2}") ? Integer.decode(text) : -1;
        };
        if (value < 0 || value > 0xFF) {
            throw GpibException.badInput(
                    "\"" + typed + "\" is not a byte.", "Give --eos lf, cr, or a number from 0 to 255.");
        }
        return Eos.endingReadsAt(value);
    }
}
