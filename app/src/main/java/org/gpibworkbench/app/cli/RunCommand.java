package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.ni488.QuitSignal;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.server.shim.ShimLauncher;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.jline.utils.Signals;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run an NI-488.2, linux-gpib or VISA program, unchanged, on these interfaces. Not on macOS.",
        modelTransformer = RunCommand.OptionsEndAtTheProgram.class,
        footer = {
            "",
            "Board n is GPIBn. The exit status is the program's. A C compiler that is run",
            "in this way finds ni4882.h, ni488.h, gpib/ib.h, visa.h and their libraries,",
            "and pkg-config finds libgpib. On Windows, see also gpibctl shim.",
            "",
            "Try: gpibctl run -- cc -o sample sample.c -lni4882",
            "     gpibctl run -- ./sample"
        })
final class RunCommand implements Subcommand {
    @Parameters(paramLabel = "PROGRAM", arity = "1..*", description = "The program, and then its arguments.")
    private List<String> command;

    private int status;

    @Override
    public void run(CommandContext context) throws GpibException {
        try (ShimLauncher launcher = ShimLauncher.open(context.workbench(), context.cancellation())) {
            status = runToCompletion(launcher, context.cancellation());
        }
    }

    @Override
    public int exitStatus() {
        return status;
    }

    /**
     * Runs the program and returns its exit status. A terminal sends Ctrl-C to the program too, which may carry on or
     * need the bus to clean up. So this process lives exactly as long as the program, and only forwards requests to
     * terminate.
     */
    private int runToCompletion(ShimLauncher launcher, Cancellation cancellation) throws GpibException {
        // The handlers come first, since a signal can follow the program's start at once.
        Object interrupt = Signals.register("INT", () -> {});
        Object terminate = Signals.register("TERM", cancellation::cancel);
        Object hangUp = Signals.register("HUP", cancellation::cancel);
        Optional<QuitSignal> quit = OperatingSystem.LINUX.isCurrent() ? QuitSignal.unblock() : Optional.empty();
        try {
            Process program = launcher.start(new ProcessBuilder(command).inheritIO());
            quit.ifPresent(QuitSignal::ignore);
            try (Cancellation.Registration unused = cancellation.onCancel(program::destroy)) {
                return program.onExit().join().exitValue();
            }
        } finally {
            quit.ifPresent(QuitSignal::close);
            Signals.unregister("INT", interrupt);
            Signals.unregister("TERM", terminate);
            Signals.unregister("HUP", hangUp);
        }
    }

    /** Treats everything after the program's name as the program's arguments, even without {@code --}. */
    static final class OptionsEndAtTheProgram implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().stopAtPositional(true);
            return command;
        }
    }
}
