package org.gpibworkbench.bridge.interactive;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.LineReader;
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
public final class Interpreter implements AutoCloseable {
    private final Screen screen;
    private final Session session;
    private final Tally tally = new Tally();
    private final Scripts scripts = new Scripts();
    private volatile Optional<Statement> asking = Optional.empty();
    private volatile boolean finished;
    private Optional<Call> lastCall = Optional.empty();

    /** Output comes on the thread that runs a line, or for {@code ibnotify} on the driver's; never on two at once. */
    public Interpreter(Workbench workbench, Consumer<Line> output) {
        screen = new Screen(output);
        session = new Session(workbench, screen, tally);
    }

    /** Starts at a board's prompt. It reads no file, connects to nothing and sends nothing. */
    public synchronized void startOn(InterfaceConfig bus) {
        session.start(bus);
    }

    /** What to show before the next line. */
    public String prompt() {
        return asking.flatMap(Statement::missing)
                .map(slot -> "enter " + slot.name() + ": ")
                .orElseGet(() -> session.handles().prompt());
    }

    /** Hints and completions for the text before the cursor, with names from this configuration. */
    public Assistance assist(String typed, Configuration configuration) {
        return new Assistant(session.handles(), asking, configuration).assist(typed);
    }

    /** Runs a line that the user has typed, and so can see already. */
    public synchronized Outcome execute(String line, Cancellation cancellation) {
        try {
            if (!finished && !Words.saysNothing(line)) {
                take(line, cancellation);
            }
        } catch (Mistake mistake) {
            report(mistake);
        }
        return tally.take();
    }

    /** Runs every line of a stream, and shows each after its prompt. As at a keyboard, it goes on after a mistake. */
    public Outcome transcribe(InputStream input, Cancellation cancellation) throws IOException {
        var lines = new LineReader(input);
        for (boolean more = true; more && goesOn(cancellation); ) {
            Optional<String> line = lines.nextBut(Words::saysNothing);
            more = line.isPresent();
            screen.show(Line.Kind.COMMAND, (prompt() + line.orElse("")).stripTrailing());
            try {
                if (more) {
                    take(line.get(), cancellation);
                } else {
                    requireNoQuestion();
                }
            } catch (Mistake mistake) {
                report(mistake.at("line " + lines.number()));
            }
        }
        return tally.take();
    }

    /** Drops the command whose argument is being asked for, if there is one. */
    public void dropQuestion() {
        asking = Optional.empty();
    }

    /** Whether the user has quit, or it has been closed. */
    public boolean isFinished() {
        return finished;
    }

    /** Closes the handles, and gives front panels back. Cancel any line that is running first. */
    @Override
    public synchronized void close() {
        finished = true;
        session.close();
    }

    private synchronized void take(String line, Cancellation cancellation) throws Mistake {
        Optional<Statement> unanswered = asking;
        dropQuestion();
        Statement statement = unanswered.isPresent() ? Parser.answer(unanswered.get(), line) : Parser.parse(line);
        if (statement.missing().isPresent()) {
            if (statement.verb() instanceof Verb.Driven call) {
                session.admit(call.function(), statement.name());
            }
            asking = Optional.of(statement);
            return;
        }
        statement.arguments().stream()
                .filter(argument -> !argument.bytes().isEmpty())
                .flatMap(argument -> Strings.warnings(argument.word()))
                .forEach(this::warn);
        for (int done = 0; done < statement.times() && goesOn(cancellation); done++) {
            if (statement.verb() instanceof Verb.Driven call) {
                call(Calls.of(call.function(), statement.arguments(), scripts), statement.name(), cancellation);
            } else {
                run((Auxiliary) statement.verb(), statement, cancellation);
            }
        }
    }

    private void call(Call call, Word name, Cancellation cancellation) throws Mistake {
        session.admit(call.function(), name);
        lastCall = Optional.of(call);
        Result result = session.run(call, cancellation);
        if (call.function().opens() && result.value() < 0 && scripts.isRunning() && goesOn(cancellation)) {
            throw new Mistake(
                    name,
                    "Nothing was opened, so the lines after this would go to the wrong handle.",
                    "Mend the error above, and run the script again.");
        }
    }

    private void run(Auxiliary command, Statement statement, Cancellation cancellation) throws Mistake {
        switch (command) {
            case SET -> set(statement);
            case HELP ->
                (statement.arguments().isEmpty() ? Help.overview() : Help.on(statement.word(0)))
                        .forEach(line -> screen.show(Line.Kind.RESULT, line));
            case AGAIN ->
                call(
                        lastCall.orElseThrow(() ->
                                new Mistake(statement.name(), "There has been no call to repeat.", "Type one first.")),
                        statement.name(),
                        cancellation);
            case SCRIPT -> scripts.run(statement.word(0), lines -> play(lines, cancellation));
            case DISPLAY_OFF, DISPLAY_ON -> screen.display(command == Auxiliary.DISPLAY_ON);
            case BUFFER -> screen.buffer(BufferMode.named(statement.word(0)));
            case PRINT -> screen.show(Line.Kind.RESULT, statement.word(0).unquoted());
            case QUIT -> finished = true;
            case TIMES -> throw new IllegalStateException("The parser has made a count of it");
        }
    }

    private void set(Statement statement) throws Mistake {
        if (statement.word(0).text().equals(Handle.ROUTINES)) {
            session.selectRoutines(
                    statement.arguments().stream().skip(1).findFirst().map(index -> new InterfaceName(index.number())));
        } else {
            session.select(statement.word(0));
        }
    }

    /** A script ends at its first mistake, since the lines after a mistyped {@code set} would reach the wrong device. */
    private void play(LineReader lines, Cancellation cancellation) throws Mistake, IOException {
        for (Optional<String> line = lines.nextBut(Words::saysNothing);
                line.isPresent() && goesOn(cancellation);
                line = lines.nextBut(Words::saysNothing)) {
            screen.echo(prompt() + line.get());
            take(line.get(), cancellation);
        }
        if (goesOn(cancellation)) {
            requireNoQuestion();
        }
        dropQuestion();
    }

    private void requireNoQuestion() throws Mistake {
        Optional<Statement> unanswered = asking;
        dropQuestion();
        if (unanswered.isPresent()) {
            Statement statement = unanswered.get();
            throw new Mistake(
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
                new Line(Line.Kind.NOTE, "warning: " + warning.what()),
                Remedies.line(warning.why()),
                Remedies.line(warning.remedy())));
    }

    private void report(Mistake mistake) {
        tally.mistake();
        screen.show(mistake.lines());
    }
}
