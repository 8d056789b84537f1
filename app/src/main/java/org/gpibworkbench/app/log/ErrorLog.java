package org.gpibworkbench.app.log;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.function.Consumer;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.jspecify.annotations.Nullable;

/**
 * Writes uncaught exceptions to a rotating file, and notifies a listener that tells the user. The file is open only
 * while an entry is appended, so it is not created until it is needed, and the window and any number of gpibctl
 * processes can share it.
 */
public final class ErrorLog implements Thread.UncaughtExceptionHandler {
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final int MAX_OLD_FILES = 2;
    private static final int MAX_TRACE_LENGTH = 1 << 16;
    private static final int MAX_SUMMARY_LENGTH = 200;

    private final Path file;
    private volatile Consumer<Incident> listener;
    private String lastTrace = "";
    private @Nullable Incident last;

    /** The listener runs on the thread that failed. */
    public ErrorLog(Path file, Consumer<Incident> listener) {
        this.file = file;
        this.listener = listener;
    }

    /** Reports an unexpected exception that had to be caught, as if it had been uncaught. */
    public static void report(Throwable failure) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    }

    public void setListener(Consumer<Incident> listener) {
        this.listener = listener;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        DiagnosticLog.event("Unexpected exception in thread %s: %s", thread.getName(), failure);
        listener.accept(record(thread, failure));
    }

    /** Logs an exception unless it repeats the previous one, as a rendering error does on every frame. */
    private synchronized Incident record(Thread thread, Throwable failure) {
        var text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        String trace = text.toString();
        if (last == null || !trace.equals(lastTrace)) {
            lastTrace = trace;
            String summary = shorten(trace.lines().findFirst().orElse(""), MAX_SUMMARY_LENGTH);
            String details = "%s in thread %s%nGPIB Workbench %s, Java %s, %s%n%s%n"
                    .formatted(
                            Instant.now(),
                            thread.getName(),
                            Version.current(),
                            Version.java(),
                            Version.system(),
                            shorten(trace, MAX_TRACE_LENGTH));
            last = save(summary, details);
        }
        return last;
    }

    private Incident save(String summary, String details) {
        try {
            Files.createDirectories(file.getParent());
            if (file.toFile().length() >= MAX_FILE_BYTES) {
                rotate();
            }
            Files.write(
                    file,
                    details.getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            return new Incident(summary, details, "The details are in " + file + ".", true);
        } catch (IOException e) {
            return new Incident(summary, details, file + " could not be written. " + FileFailure.reason(e), false);
        }
    }

    private void rotate() throws IOException {
        for (int age = MAX_OLD_FILES; age > 0; age--) {
            try {
                Files.move(aged(age - 1), aged(age), StandardCopyOption.REPLACE_EXISTING);
            } catch (NoSuchFileException expected) {
                // The log has not been this long before, or another process has just moved the file.
            }
        }
    }

    private Path aged(int age) {
        return age == 0 ? file : file.resolveSibling(file.getFileName() + "." + age);
    }

    /** Shortens a text by removing its middle, because a stack trace ends with its root cause. */
    private static String shorten(String text, int maxLength) {
        return text.length() <= maxLength
                ? text
                : text.substring(0, maxLength / 2) + " … " + text.substring(text.length() - maxLength / 2);
    }
}
