package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.format.block.FileMessage;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "write", description = "Write a message, or the contents of a file.")
final class WriteCommand implements Subcommand {
    @Mixin
    private TargetOptions targetOptions;

    @Parameters(index = "1", arity = "0..1", paramLabel = "TEXT", description = MessageArguments.TEXT_DESCRIPTION)
    private Optional<String> text = Optional.empty();

    @Mixin
    private MessageArguments message;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Send this file's exact bytes in place of TEXT. No termination is added unless"
                    + " --termination is given.")
    private Optional<Path> file = Optional.empty();

    @Option(names = "--block", description = "Send TEXT, then the file as a definite-length block.")
    private boolean block;

    @Override
    public void run(CommandContext context) throws GpibException {
        if (block && file.isEmpty()) {
            throw GpibException.badInput("--block needs --file.", "Name the file that holds the block's payload.");
        } else if (text.isEmpty() && file.isEmpty()) {
            throw GpibException.badInput("TEXT or --file is needed.", "Run gpibctl write --help for its usage.");
        }
        Target target = targetOptions.resolve(context, message.termination(), Optional.empty(), OptionalInt.empty());
        if (file.isEmpty()) {
            TargetOptions.exchange(
                    target, MessageRequest.write(message.parse(text.orElseThrow(), context.console())), context);
            return;
        }
        MessageSettings settings = target.settings();
        Bytes data = block ? asBlock(file.get(), settings.termination(), context.console()) : unchanged(file.get());
        // No byte of the file may be taken for a terminator, nor have EOI sent with it.
        MessageSettings binary = settings.with(settings.timeout(), Termination.NONE, Eos.OFF, settings.count());
        TargetOptions.exchange(new Target(target.resource(), binary), MessageRequest.write(data), context);
    }

    private Bytes asBlock(Path payload, Termination termination, CliConsole console) throws GpibException {
        return FileMessage.block(
                text.isPresent() ? message.parse(text.get(), console) : Bytes.EMPTY, payload, termination);
    }

    private Bytes unchanged(Path source) throws GpibException {
        if (text.isPresent()) {
            throw GpibException.badInput(
                    "TEXT and --file go together only with --block.",
                    "Add --block to send the file as a block after TEXT, or leave TEXT out to send the file alone.");
        }
        Bytes data = FileMessage.raw(source);
        if (data.isEmpty()) {
            throw GpibException.badInput(
                    source + " is empty, so nothing was sent.", "Check that it is the right file.");
        }
        return message.termination().orElse(Termination.NONE).end(data);
    }
}
