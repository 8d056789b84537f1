package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.format.block.CheckingStream;
import org.gpibworkbench.bridge.format.block.PayloadFilter;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.StagedFile;
import picocli.CommandLine.Option;

/** The options that control how query and read receive a reply. */
final class ReadOptions {
    @Option(
            names = "--eos",
            paramLabel = "BYTE",
            description = "End the read at this byte too: lf, cr, none, or a number such as 0x03. Default: as saved.")
    private Optional<String> eos = Optional.empty();

    @Option(
            names = "--silence",
            paramLabel = "TIME",
            description = "End the read after a gap this long, such as 300ms, or none. Default: as saved.")
    private Optional<Timeout> silence = Optional.empty();

    @Option(names = "--count", paramLabel = "N", description = "Read this many bytes at most.")
    private Optional<Integer> count = Optional.empty();

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Save the reply's exact bytes instead of printing them.")
    private Optional<Path> output = Optional.empty();

    @Option(names = "--block", description = "Keep only the payload of the binary block in the reply.")
    private boolean block;

    Target target(TargetOptions targetOptions, Optional<Termination> termination, CommandContext context)
            throws GpibException {
        Target target = targetOptions.resolve(
                context, termination, eos.isPresent() ? Optional.of(parseEos(eos.get())) : Optional.empty(), limit());
        return new Target(
                target.resource(), silence.map(target.settings()::withSilence).orElse(target.settings()));
    }

    /** Of these options, only --eos and --silence apply to a series of replies. */
    void requireFitForSeries() throws GpibException {
        if (output.isPresent() || block || count.isPresent()) {
            throw GpibException.badInput(
                    (output.isPresent() ? "--output" : block ? "--block" : "--count")
                            + " cannot be used with --repeat or --csv.",
                    "Leave it out. --csv keeps each reply.");
        }
    }

    void run(Target target, MessageRequest request, CommandContext context) throws GpibException {
        if (output.isEmpty() && !block) {
            Bytes reply = TargetOptions.exchange(target, request, context).data();
            ReplyContent.of(reply, target.settings().eos()).damage().ifPresent(damage -> warn(damage, context));
            return;
        }
        try {
            if (output.isPresent()) {
                save(target, request, output.get(), context);
            } else {
                readPayload(target, request, context.console().replyStream(), context);
            }
        } catch (IOException e) {
            throw FileFailure.unwritable(output.orElse(Path.of("-")), e);
        }
    }

    private void save(Target target, MessageRequest request, Path path, CommandContext context)
            throws GpibException, IOException {
        try (StagedFile file = StagedFile.open(path)) {
            try {
                if (block) {
                    readPayload(target, request, file, context);
                } else {
                    var checked = new CheckingStream(file, target.settings().eos());
                    TargetOptions.exchange(target, request.streamingTo(checked), context);
                    checked.finish().ifPresent(damage -> warn(damage, context));
                }
                file.commit();
            } finally {
                if (file.keepsOldFile()) {
                    context.console().note(path + " was left as it was.");
                }
                file.partialFile().ifPresent(partial -> context.console().note("What arrived is in " + partial + "."));
            }
        }
    }

    /** Without --block the bytes are passed on exactly as they came, so a damaged block is not a failure. */
    private static void warn(Problem damage, CommandContext context) {
        context.console().note("Warning: " + damage.what() + " " + damage.why());
    }

    private static void readPayload(Target target, MessageRequest request, OutputStream out, CommandContext context)
            throws GpibException, IOException {
        var payload = new PayloadFilter(out, target.settings().eos());
        Optional<Problem> fault;
        try {
            TargetOptions.exchange(target, request.expectingBlock().streamingTo(payload), context);
        } finally {
            // This also passes on what arrived before a failure.
            fault = payload.finish();
        }
        if (fault.isPresent()) {
            throw GpibException.failure(fault.get());
        }
    }

    private OptionalInt limit() throws GpibException {
        if (count.orElse(1) < 1) {
            throw GpibException.badInput(
                    "A read cannot be limited to " + count.orElseThrow() + " bytes.",
                    "Give --count a number from 1 up.");
        }
        return count.map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    private static Eos parseEos(String typed) throws GpibException {
        try {
            return Fields.READ_TERMINATION.parse(typed).map(Eos::endingReadsAt).orElse(Eos.OFF);
        } catch (GpibException e) {
            throw GpibException.badInput(
                    "\"" + typed + "\" is not a byte.", "Give --eos lf, cr, none, or a number from 0 to 255.");
        }
    }
}
