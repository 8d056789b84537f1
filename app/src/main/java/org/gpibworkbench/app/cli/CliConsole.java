package org.gpibworkbench.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.util.OperatingSystem;

/**
 * Writes results to standard output and everything else to standard error. Control characters are escaped, so that an
 * instrument's reply cannot control the terminal.
 */
final class CliConsole {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\r\\n\\t]]");

    private final OutputStream out;
    private final OutputStream err;
    private final boolean terminal;
    private final Charset charset;
    private final String lineSeparator;
    private volatile boolean pipeClosed;

    /** Creates a console that writes UTF-8 and LF on every system. */
    CliConsole(OutputStream out, OutputStream err, boolean terminal) {
        this(out, err, terminal, StandardCharsets.UTF_8, "\n");
    }

    private CliConsole(OutputStream out, OutputStream err, boolean terminal, Charset charset, String lineSeparator) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
        this.charset = charset;
        this.lineSeparator = lineSeparator;
    }

    /** Returns this process's console. Text is UTF-8, except in a Windows console, which has its own code page. */
    static CliConsole ofProcess() {
        return new CliConsole(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                isTerminal(),
                OperatingSystem.WINDOWS.isCurrent() && hasConsole()
                        ? Objects.requireNonNull(System.console()).charset()
                        : StandardCharsets.UTF_8,
                System.lineSeparator());
    }

    /** Whether this process's standard output is a terminal. */
    private static boolean isTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            // Java 17 sets this property for a terminal alone. A console also needs standard input to be one.
            return System.getProperty("sun.stdout.encoding") != null || hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24 alone, there is a console even without a terminal.
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Whether someone is typing at a terminal and reading it too. */
    boolean hasUser() {
        return terminal && hasConsole();
    }

    /** Asks {@linkplain #hasUser the user} a question, and returns whether the answer is yes. Ctrl-C means no. */
    boolean confirm(String question, Cancellation cancellation) {
        // Nothing can interrupt a read from the terminal, so it has a thread of its own.
        CompletableFuture<String> answer = CompletableFuture.supplyAsync(() -> Objects.requireNonNullElse(
                Objects.requireNonNull(System.console()).readLine("%s [y/N] ", question), ""));
        try (Cancellation.Registration unused = cancellation.onCancel(() -> answer.complete(""))) {
            return answer.join().strip().matches("(?i)y(es)?");
        }
    }

    void print(String line) {
        output(encode(line));
    }

    /** Prints text that has its own line endings, which are LF on every system. */
    void document(String text) {
        output(Bytes.wrap(safe(text).getBytes(charset)));
    }

    /** Writes to standard error, unless the reader of standard output has exited and gpibctl is ending quietly. */
    void note(String line) {
        try {
            if (!pipeClosed) {
                encode(line).writeTo(err);
            }
        } catch (IOException e) {
            // There is nowhere left to report this, and the command's results and exit status are still good.
        }
    }

    void warn(Problem problem) {
        note("Warning: " + problem);
    }

    /** Whether a write failed because the reader of standard output had exited, as {@code head} does. */
    boolean isPipeClosed() {
        return pipeClosed;
    }

    /** Prints a reply. A pipe gets the exact bytes, and a terminal gets lines with unprintable bytes escaped. */
    void reply(Bytes data) {
        if (!terminal) {
            output(data);
            return;
        }
        data.toLatin1().lines().forEach(line -> print(Escapes.format(Bytes.latin1(line))));
    }

    /**
     * Returns a stream that prints a reply in pieces, as {@link #reply} does. Closing it leaves standard output open.
     */
    OutputStream replyStream() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                reply(Bytes.of(value));
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                reply(Bytes.wrap(Arrays.copyOfRange(bytes, offset, offset + length)));
            }
        };
    }

    private Bytes encode(String line) {
        return Bytes.wrap((safe(line) + lineSeparator).getBytes(charset));
    }

    private static String safe(String text) {
        return CONTROL.matcher(text)
                .replaceAll(control -> Matcher.quoteReplacement(Escapes.format(Bytes.latin1(control.group()))));
    }

    private void output(Bytes bytes) {
        try {
            bytes.writeTo(out);
        } catch (IOException e) {
            pipeClosed = BrokenPipe.caused(e);
            throw new UncheckedIOException(e);
        }
    }
}
