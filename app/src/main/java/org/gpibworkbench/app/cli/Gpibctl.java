package org.gpibworkbench.app.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.app.log.VerboseLog;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.FileNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The command line: parses the arguments, runs one {@link Subcommand}, and turns its outcome into an exit status. */
@Command(
        name = "gpibctl",
        description = "Scan a GPIB bus and talk to its instruments. GPIB99 is a simulated bench.",
        footer = {
            "",
            "Try: gpibctl scan GPIB99",
            "     gpibctl query GPIB99::22 \"MEAS:VOLT?\"",
            "",
            "Exit status: 0 success; 1 the bus, an adapter or a check failed; 2 bad usage or file."
        })
public final class Gpibctl {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** The status that a shell reports for any program that is ended by SIGPIPE. */
    private static final int PIPE_CLOSED = 141;

    private static final List<Class<? extends Subcommand>> SUBCOMMANDS = List.of(
            InterfacesCommand.class,
            AddCommand.class,
            RemoveCommand.class,
            GetCommand.class,
            SetCommand.class,
            TemplatesCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            RestoreCommand.class,
            DiscoverCommand.class,
            InteractiveCommand.class,
            ScanCommand.class,
            SampleCommand.class,
            RunCommand.class,
            ShimCommand.class,
            BenchmarkCommand.class,
            QueryCommand.class,
            WriteCommand.class,
            ReadCommand.class,
            ControlCommand.Clear.class,
            ControlCommand.Trigger.class,
            ControlCommand.Poll.class,
            ControlCommand.Local.class,
            ControlCommand.Remote.class,
            CaptureCommand.class,
            RecipesCommand.class,
            RenderCommand.class,
            ServeCommand.class,
            DoctorCommand.class);

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Use this configuration file.")
    private Optional<Path> config = Optional.empty();

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Log every NI-488.2 call to this file, which the window's Spy opens.")
    private Optional<Path> trace = Optional.empty();

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Log connections, failures and each adapter's own bytes to standard error.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private final List<InterfaceProvider> providers;
    private @Nullable ErrorLog log;

    Gpibctl() {
        this(InterfaceProviders.ALL);
    }

    Gpibctl(List<InterfaceProvider> providers) {
        this.providers = providers;
    }

    public static void main(String[] arguments) {
        System.setProperty(Workbench.PROGRAM_PROPERTY, "gpibctl");
        // No option has these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CliConsole console = CliConsole.ofProcess();
        var gpibctl = new Gpibctl();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> gpibctl.report(thread, failure, console));
        System.exit(gpibctl.run(
                LauncherArguments.decode(arguments),
                console,
                file -> new Workbench(file, LibraryLocator.forThisMachine())));
    }

    int run(String[] arguments, CliConsole console, Function<ConfigFile, Workbench> workbench) {
        VerboseLog.install();
        int status = executeAndReport(arguments, console, workbench);
        return console.isPipeClosed() ? PIPE_CLOSED : status;
    }

    private int executeAndReport(String[] arguments, CliConsole console, Function<ConfigFile, Workbench> workbench) {
        try {
            return execute(arguments, console, workbench);
        } catch (GpibException e) {
            console.note("gpibctl: " + e.problem());
            return e.isBadInput() ? BAD_INPUT : FAILED;
        } catch (InvalidPathException e) {
            console.note("gpibctl: " + FileNames.problem(e));
            return BAD_INPUT;
        } catch (UncheckedIOException e) {
            console.note("gpibctl: The output could not be written. "
                    + FileFailure.reason(Objects.requireNonNull(e.getCause())));
            return FAILED;
        } catch (RuntimeException | Error e) {
            report(Thread.currentThread(), e, console);
            return FAILED;
        }
    }

    /**
     * Reports an unexpected exception. The log is located only now, because its path depends on the arguments and a
     * successful command does not need it.
     */
    private synchronized void report(Thread thread, Throwable failure, CliConsole console) {
        if (console.isPipeClosed()) {
            return;
        }
        if (log == null) {
            log = new ErrorLog(
                    ConfigFile.locate(config, providers).log(), incident -> console.note("gpibctl: " + incident));
        }
        log.uncaughtException(thread, failure);
    }

    private int execute(String[] arguments, CliConsole console, Function<ConfigFile, Workbench> workbench)
            throws GpibException {
        ParseResult parsed = parse(arguments);
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isVersionHelpRequested()) {
            console.print("gpibctl " + Version.current());
        } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            CommandLine topic = parsed.hasSubcommand() ? last.commandSpec().commandLine() : model();
            console.print(topic.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
        } else if (last.commandSpec().userObject() instanceof Subcommand command) {
            try (VerboseLog.Subscription unused = verbose ? VerboseLog.printTo(console::note) : null) {
                run(command, workbench.apply(ConfigFile.locate(config, providers)), console);
            }
            return command.exitStatus();
        } else {
            throw GpibException.badInput("A command is needed.", "Run gpibctl --help to list them.");
        }
        return 0;
    }

    /** The whole command line, for the help, the manual pages and completion. */
    public static CommandLine model() {
        return new Gpibctl().withSubcommands(name -> true);
    }

    private CommandLine withSubcommands(Predicate<String> named) {
        var parser = new CommandLine(this);
        SUBCOMMANDS.stream()
                .filter(command ->
                        named.test(command.getAnnotation(Command.class).name()))
                .map(command ->
                        command == AddCommand.class ? AddCommand.withOptionsOf(providers) : new CommandLine(command))
                .forEach(parser::addSubcommand);
        return parser;
    }

    private ParseResult parse(String[] arguments) throws GpibException {
        // Reading a command's annotations is slow, so those that the arguments do not name are left out.
        CommandLine parser = withSubcommands(List.of(arguments)::contains)
                .setExpandAtFiles(false)
                .registerConverter(Termination.class, Fields.WRITE_TERMINATION::parse)
                .registerConverter(InterfaceName.class, InterfaceName::parse)
                .registerConverter(Path.class, Path::of)
                .registerConverter(Timeout.class, Timeout::parse);
        parser.getSubcommands().values().stream()
                .filter(command -> command.getMixins().values().stream().anyMatch(MessageArguments.class::isInstance))
                .forEach(command -> allowDashedText(command, arguments));
        try {
            return parser.parseArgs(arguments);
        } catch (ParameterException e) {
            if (e.getCause() instanceof GpibException explained) {
                throw explained;
            } else if (e.getCause() instanceof InvalidPathException badName) {
                throw badName;
            }
            throw GpibException.badInput(new Problem(
                    String.valueOf(e.getMessage()),
                    Typography.explain(String.join(" ", arguments)).orElse(""),
                    "Run " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help for its usage."));
        }
    }

    /** A message may start with a dash, but a mistyped option must never be sent to an instrument as one. */
    private static void allowDashedText(CommandLine command, String[] arguments) {
        Set<String> options = command.getCommandSpec().optionsMap().keySet();
        command.setUnmatchedOptionsArePositionalParams(Stream.of(arguments)
                .filter(argument -> argument.startsWith("--"))
                .allMatch(argument -> options.contains(argument.split("=", 2)[0])));
    }

    /**
     * Runs a command. On Ctrl-C, a shutdown hook cancels the command and waits while it reports its results and returns
     * instruments to local.
     */
    private void run(Subcommand command, Workbench workbench, CliConsole console) throws GpibException {
        workbench.warnings().setHandler(console::warn);
        var cancellation = new Cancellation();
        var finished = new CompletableFuture<Boolean>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            cancellation.cancel();
            finished.completeOnTimeout(false, 10, TimeUnit.SECONDS).join();
        }));
        // The trace is closed last, so that it includes the calls that return instruments to local.
        try (TraceFile unused = TraceFile.of(trace, workbench.tracer(), console);
                workbench) {
            if (!(command instanceof DoctorCommand)) { // doctor reports these as checks.
                workbench.file().warnings().forEach(console::warn);
            }
            try {
                command.run(new CommandContext(workbench, console, cancellation));
            } catch (GpibException e) {
                throw workbench.explainMissingBoard(e);
            }
        } finally {
            finished.complete(true);
        }
    }
}
