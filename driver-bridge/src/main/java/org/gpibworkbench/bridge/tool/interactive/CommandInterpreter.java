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
    private final SessionOutput screen;
    private final InteractiveSession session;
    private final OutcomeCounter tally = new OutcomeCounter();
    private final ScriptStack scripts = new ScriptStack();
    private volatile Optional<ParsedCommand> asking = Optional.empty();
    private volatile boolean finished;
    private Optional<Call> lastCall = Optional.empty();

    /**
     * Creates an interpreter. Output is delivered on the thread that runs a line, or on a driver thread for
     * {@code ibnotify}, but never on two threads at once.
     */
    public CommandInterpreter(Workbench workbench, Consumer<OutputLine> output) {
        screen = new SessionOutput(output);
        session = new InteractiveSession(workbench, screen, tally);
    }

    /** Starts at a board's prompt. It reads no file, connects to nothing and sends nothing. */
    public synchronized void startOn(InterfaceConfig bus) {
        session.start(bus);
    }

    /** Returns the prompt to show before the next line. */
    public String prompt() {
        return asking.flatMap(ParsedCommand::missing)
                .map(slot -> "enter " + slot.name() + ": ")
                .orElseGet(() -> session.handles().prompt());
    }

    /** Returns hints and completions for the text before the cursor, with names from this configuration. */
    public CompletionResult assist(String typed, Configuration configuration) {
        return new CommandCompleter(session.handles(), asking, configuration).assist(typed);
    }

    /** Runs a line that the user has typed, without echoing it. */
    public synchronized CommandOutcome execute(String line, Cancellation cancellation) {
        try {
            if (!finished && !CommandLexer.saysNothing(line)) {
                take(line, cancellation);
            }
        } catch (CommandException mistake) {
            report(mistake);
        }
        return tally.take();
    }

    /**
     * Runs every line of a stream, and echoes each after its prompt. As with typed input, a mistake does not end the
     * run.
     */
    public CommandOutcome transcribe(InputStream input, Cancellation cancellation) throws IOException {
        var lines = new LineReader(input);
        for (boolean more = true; more && goesOn(cancellation); ) {
            Optional<String> line = lines.nextSkipping(CommandLexer::saysNothing);
            more = line.isPresent();
            screen.show(OutputLine.Kind.COMMAND, (prompt() + line.orElse("")).stripTrailing());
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
        return tally.take();
    }

    /** Discards the command that is waiting for a missing argument, if there is one. */
    public void dropQuestion() {
        asking = Optional.empty();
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
        Optional<ParsedCommand> unanswered = asking;
        dropQuestion();
        ParsedCommand statement =
                unanswered.isPresent() ? CommandParser.answer(unanswered.get(), line) : CommandParser.parse(line);
        if (statement.missing().isPresent()) {
            if (statement.verb() instanceof CommandSpec.Driven call) {
                session.admit(call.function(), statement.name());
            }
            asking = Optional.of(statement);
            return;
        }
        statement.arguments().stream()
                .filter(argument -> !argument.bytes().isEmpty())
                .flatMap(argument -> StringLiterals.warnings(argument.word()))
                .forEach(this::warn);
        for (int done = 0; done < statement.times() && goesOn(cancellation); done++) {
            if (statement.verb() instanceof CommandSpec.Driven call) {
                call(CallBuilder.of(call.function(), statement.arguments(), scripts), statement.name(), cancellation);
            } else {
                run((AuxiliaryCommand) statement.verb(), statement, cancellation);
            }
        }
    }

    private void call(Call call, CommandToken name, Cancellation cancellation) throws CommandException {
        session.admit(call.function(), name);
        lastCall = Optional.of(call);
        Result result = session.run(call, cancellation);
        if (call.function().opens() && result.value() < 0 && scripts.isRunning() && goesOn(cancellation)) {
            throw new CommandException(
                    name,
                    "Nothing was opened, so the lines after this would go to the wrong handle.",
                    "Fix the error above, and run the script again.");
        }
    }

    private void run(AuxiliaryCommand command, ParsedCommand statement, Cancellation cancellation)
            throws CommandException {
        switch (command) {
            case SET -> set(statement);
            case HELP ->
                (statement.arguments().isEmpty() ? CommandHelp.overview() : CommandHelp.on(statement.word(0)))
                        .forEach(line -> screen.show(OutputLine.Kind.RESULT, line));
            case AGAIN ->
                call(
                        lastCall.orElseThrow(() -> new CommandException(
                                statement.name(), "There has been no call to repeat.", "Type a call first.")),
                        statement.name(),
                        cancellation);
            case SCRIPT -> scripts.run(statement.word(0), lines -> play(lines, cancellation));
            case DISPLAY_OFF, DISPLAY_ON -> screen.display(command == AuxiliaryCommand.DISPLAY_ON);
            case BUFFER -> screen.buffer(BufferMode.named(statement.word(0)));
            case PRINT -> screen.show(OutputLine.Kind.RESULT, statement.word(0).unquoted());
            case QUIT -> finished = true;
            case TIMES -> throw new IllegalStateException("The parser turns * into a repeat count");
        }
    }

    private void set(ParsedCommand statement) throws CommandException {
        if (statement.word(0).text().equals(PromptTarget.ROUTINES)) {
            session.selectRoutines(
                    statement.arguments().stream().skip(1).findFirst().map(index -> new InterfaceName(index.number())));
        } else {
            session.select(statement.word(0));
        }
    }

    /**
     * Runs a script. It stops at the first mistake, because the lines after a mistyped {@code set} would go to the
     * wrong device.
     */
    private void play(LineReader lines, Cancellation cancellation) throws CommandException, IOException {
        for (Optional<String> line = lines.nextSkipping(CommandLexer::saysNothing);
                line.isPresent() && goesOn(cancellation);
                line = lines.nextSkipping(CommandLexer::saysNothing)) {
            screen.echo(prompt() + line.get());
            take(line.get(), cancellation);
        }
        if (goesOn(cancellation)) {
            requireNoQuestion();
        }
        dropQuestion();
    }

    private void requireNoQuestion() throws CommandException {
        Optional<ParsedCommand> unanswered = asking;
        dropQuestion();
        if (unanswered.isPresent()) {
            ParsedCommand statement = unanswered.get();
            throw new CommandException(
                    statement.name(),
                    statement.verb().symbol() + " still lacks its "
                            + statement.missing().orElseThrow().name() + ".",
                    "The form is: " + statement.verb().usage());
        }
    }

    private boolean goesOn(Cancellation cancellation) {
        return !finished && !cancellation.isCancelled();
    }

    private void warn(Problem warning) {
        screen.show(List.of(
                new OutputLine(OutputLine.Kind.NOTE, "warning: " + warning.what()),
                ErrorHints.line(warning.why()),
                ErrorHints.line(warning.remedy())));
    }

    private void report(CommandException mistake) {
        tally.mistake();
        screen.show(mistake.lines());
    }
}
