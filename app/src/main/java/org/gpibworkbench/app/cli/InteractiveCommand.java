package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.interactive.CommandInterpreter;
import org.gpibworkbench.bridge.tool.interactive.CommandOutcome;
import org.gpibworkbench.bridge.tool.interactive.OutputLine;
import org.gpibworkbench.bridge.util.io.FileFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "interactive",
        description = "Type NI-488.2 calls, or pipe them in. Type help at its prompt for a list.")
final class InteractiveCommand implements Subcommand {
    @Parameters(paramLabel = "GPIBn", arity = "0..1", description = "Start at this board's prompt.")
    private Optional<InterfaceName> name = Optional.empty();

    @Override
    public void run(CommandContext context) throws GpibException {
        Optional<InterfaceConfig> bus =
                name.isPresent() ? Optional.of(context.workbench().find(name.get())) : Optional.empty();
        if (context.console().hasUser()) {
            try (var terminal = new InteractiveTerminal(context);
                    var interpreter = new CommandInterpreter(context.workbench(), terminal::show)) {
                terminal.greet();
                bus.ifPresent(interpreter::startOn);
                untilCancelled(context, () -> terminal.converse(interpreter));
            }
        } else {
            try (var interpreter = new CommandInterpreter(context.workbench(), line -> show(line, context.console()))) {
                bus.ifPresent(interpreter::startOn);
                untilCancelled(context, () -> requireSuccess(transcribe(interpreter, context.cancellation())));
            }
        }
    }

    private static void show(OutputLine line, CliConsole console) {
        if (line.kind().isTranscript()) {
            console.print(line.text());
        } else {
            console.note(line.text());
        }
    }

    private static CommandOutcome transcribe(CommandInterpreter interpreter, Cancellation cancellation)
            throws GpibException {
        try {
            return interpreter.transcribe(System.in, cancellation);
        } catch (IOException e) {
            throw GpibException.badInput(new Problem(
                    "The input cannot be read.", FileFailure.reason(e), "Give text, with one command to a line."));
        }
    }

    private static void requireSuccess(CommandOutcome outcome) throws GpibException {
        String remedy = "See above for what to do.";
        if (outcome.failures() > 0) {
            throw GpibException.failure(new Problem(counted(outcome.failures(), "call") + " failed.", "", remedy));
        } else if (outcome.mistakes() > 0) {
            throw GpibException.badInput(counted(outcome.mistakes(), "line") + " could not be run.", remedy);
        }
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /**
     * Runs the dialogue on a daemon thread until it ends or is cancelled, because a read of standard input cannot be
     * interrupted.
     */
    private static void untilCancelled(CommandContext context, Dialogue dialogue) throws GpibException {
        var failure = new CompletableFuture<Optional<GpibException>>();
        var reader = new Thread(
                () -> {
                    try {
                        dialogue.run();
                        failure.complete(Optional.empty());
                    } catch (GpibException e) {
                        failure.complete(Optional.of(e));
                    }
                },
                "interactive");
        reader.setUncaughtExceptionHandler((thread, thrown) -> failure.completeExceptionally(thrown));
        reader.setDaemon(true);
        reader.start();
        try (Cancellation.Registration unused =
                context.cancellation().onCancel(() -> failure.complete(Optional.empty()))) {
            if (failure.join().isPresent()) {
                throw failure.join().orElseThrow();
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException output ? output : e;
        }
    }

    private interface Dialogue {
        void run() throws GpibException;
    }
}
