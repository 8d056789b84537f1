package org.gpibworkbench.bridge.tool.interactive;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.LineReader;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Runs Interactive Control's commands, a line at a time.
 *
 * <p>It never reads a terminal: a command that lacks an argument changes the {@link #prompt} to a question, and the next
 * line is the answer. Lines run one at a time, and block their caller until they end or are cancelled. {@link #prompt}
 * and {@link #assist} never block.
 */
public final class CommandInterpreter implements AutoCloseable {
    private final SessionOutput sessionOutput;
    private final InteractiveSession session;
    private final OutcomeCounter counter = new OutcomeCounter();
    private final ScriptStack scripts = new ScriptStack();
    private volatile Optional<ParsedCommand> pending = Optional.empty();
    private volatile boolean finished;
    private Optional<Call> lastCall = Optional.empty();

    /**
     * Creates an interpreter. Output is delivered on the thread that runs a line, or on a driver thread for
     * {@code ibnotify}, but never on two threads at once.
     */
    public CommandInterpreter(Workbench workbench, Consumer<OutputLine> output) {
        sessionOutput = new SessionOutput(output);
        session = new InteractiveSession(workbench, sessionOutput, counter);
    }

    /** Starts at a board's prompt. It reads no file, connects to nothing and sends nothing. */
    public synchronized void startOn(InterfaceConfig bus) {
        session.start(bus);
    }

    /** Returns the prompt to show before the next line. */
    public String prompt() {
        return pending.flatMap(ParsedCommand::missing)
                .map(spec -> "enter " + spec.name() + ": ")
                .orElseGet(() -> session.handles().prompt());
    }

    /** Returns hints and completions for the text before the cursor, with names from this configuration. */
    public CompletionResult assist(String typed, Configuration configuration) {
        return new CommandCompleter(session.handles(), pending, configuration).assist(typed);
    }

    /** Runs a line that the user has typed, without echoing it. */
    public synchronized CommandOutcome execute(String line, Cancellation cancellation) {
        try {
            if (!finished && !CommandLexer.isBlankOrComment(line)) {
                take(line, cancellation);
            }
        } catch (CommandException mistake) {
            report(mistake);
        }
        return counter.take();
    }

    /**
     * Runs every line of a stream, and echoes each after its prompt. As with typed input, a mistake does not end the
     * run.
     */
    public CommandOutcome transcribe(InputStream input, Cancellation cancellation) throws IOException {
        var lines = new LineReader(input);
        for (boolean more = true; more && shouldContinue(cancellation); ) {
            Optional<String> line = lines.nextSkipping(CommandLexer::isBlankOrComment);
            more = line.isPresent();
            sessionOutput.show(OutputLine.Kind.COMMAND, (prompt() + line.orElse("")).stripTrailing());
            try {
                if (more) {
                    take(line.get(), cancellation);
                } else {
                    requireNoQuestion();
                }
            } catch (CommandException mistake) {
                report(mistake.at("line " + lines.number()));
            }
        }
        return counter.take();
    }

    /** Discards the command that is waiting for a missing argument, if there is one. */
    public void dropQuestion() {
        pending = Optional.empty();
    }

    /** Returns whether the user has quit or the interpreter has been closed. */
    public boolean isFinished() {
        return finished;
    }

    /** Closes the handles, and returns the instruments to local. Cancel any line that is running first. */
    @Override
    public synchronized void close() {
        finished = true;
        session.close();
    }

    private synchronized void take(String line, Cancellation cancellation) throws CommandException {
        Optional<ParsedCommand> unanswered = pending;
        dropQuestion();
        ParsedCommand parsed =
                unanswered.isPresent() ? CommandParser.answer(unanswered.get(), line) : CommandParser.parse(line);
        if (parsed.missing().isPresent()) {
            if (parsed.commandSpec() instanceof CommandSpec.DriverCall call) {
                session.requireCallable(call.function(), parsed.name());
            }
            pending = Optional.of(parsed);
            return;
        }
        parsed.arguments().stream()
                .filter(argument -> !argument.bytes().isEmpty())
                .flatMap(argument -> StringLiterals.warnings(argument.word()))
                .forEach(this::warn);
        for (int done = 0; done < parsed.times() && shouldContinue(cancellation); done++) {
            if (parsed.commandSpec() instanceof CommandSpec.DriverCall call) {
                call(CallBuilder.of(call.function(), parsed.arguments(), scripts), parsed.name(), cancellation);
            } else {
                run((AuxiliaryCommand) parsed.commandSpec(), parsed, cancellation);
            }
        }
    }

    private void call(Call call, CommandToken name, Cancellation cancellation) throws CommandException {
        session.requireCallable(call.function(), name);
        lastCall = Optional.of(call);
        Result result = session.run(call, cancellation);
        if (call.function().opens() && result.value() < 0 && scripts.isRunning() && shouldContinue(cancellation)) {
            throw new CommandException(
                    name,
                    "Nothing was opened, so the lines after this would go to the wrong handle.",
                    "Fix the error above, and run the script again.");
        }
    }

    private void run(AuxiliaryCommand command, ParsedCommand parsed, Cancellation cancellation)
            throws CommandException {
        switch (command) {
            case SET -> set(parsed);
            case HELP ->
                (parsed.arguments().isEmpty() ? CommandHelp.overview() : CommandHelp.on(parsed.word(0)))
                        .forEach(line -> sessionOutput.show(OutputLine.Kind.RESULT, line));
            case AGAIN ->
                call(
                        lastCall.orElseThrow(() -> new CommandException(
                                parsed.name(), "There has been no call to repeat.", "Type a call first.")),
                        parsed.name(),
                        cancellation);
            case SCRIPT -> scripts.run(parsed.word(0), lines -> runScript(lines, cancellation));
            case DISPLAY_OFF, DISPLAY_ON -> sessionOutput.display(command == AuxiliaryCommand.DISPLAY_ON);
            case BUFFER -> sessionOutput.buffer(BufferMode.named(parsed.word(0)));
            case PRINT ->
                sessionOutput.show(OutputLine.Kind.RESULT, parsed.word(0).unquoted());
            case QUIT -> finished = true;
            case TIMES -> throw new IllegalStateException("The parser turns * into a repeat count");
        }
    }

    private void set(ParsedCommand parsed) throws CommandException {
        if (parsed.word(0).text().equals(PromptTarget.ROUTINES)) {
            session.selectRoutines(
                    parsed.arguments().stream().skip(1).findFirst().map(index -> new InterfaceName(index.number())));
        } else {
            session.select(parsed.word(0));
        }
    }

    /**
     * Runs a script. It stops at the first mistake, because the lines after a mistyped {@code set} would go to the
     * wrong device.
     */
    private void runScript(LineReader lines, Cancellation cancellation) throws CommandException, IOException {
        for (Optional<String> line = lines.nextSkipping(CommandLexer::isBlankOrComment);
                line.isPresent() && shouldContinue(cancellation);
                line = lines.nextSkipping(CommandLexer::isBlankOrComment)) {
            sessionOutput.echo(prompt() + line.get());
            take(line.get(), cancellation);
        }
        if (shouldContinue(cancellation)) {
            requireNoQuestion();
        }
        dropQuestion();
    }

    private void requireNoQuestion() throws CommandException {
        Optional<ParsedCommand> unanswered = pending;
        dropQuestion();
        if (unanswered.isPresent()) {
            ParsedCommand parsed = unanswered.get();
            throw new CommandException(
                    parsed.name(),
                    parsed.commandSpec().symbol() + " still lacks its "
                            + parsed.missing().orElseThrow().name() + ".",
                    "The form is: " + parsed.commandSpec().usage());
        }
    }

    private boolean shouldContinue(Cancellation cancellation) {
        return !finished && !cancellation.isCancelled();
    }

    private void warn(Problem warning) {
        sessionOutput.show(List.of(
                new OutputLine(OutputLine.Kind.NOTE, "warning: " + warning.what()),
                ErrorHints.line(warning.why()),
                ErrorHints.line(warning.remedy())));
    }

    private void report(CommandException mistake) {
        counter.mistake();
        sessionOutput.show(mistake.lines());
    }
}
