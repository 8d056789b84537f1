package org.gpibworkbench.bridge.backend.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.lang.System.Logger.Level;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a child process prints, and keeps the last few lines. Often only they name the file or the line at fault.
 *
 * <p>The child ends the output of each step with a mark. Loading is step 1, and each call is one more. Entries of the
 * child's diagnostic log arrive here too, each on a line that starts with a mark, and are passed to this process's log.
 */
final class ChildOutput {
    /** ASCII's record separator. */
    static final char END_OF_STEP = 0x1E;

    /** ASCII's group separator and unit separator, which start an entry of the child's log. */
    static final char DEBUG_ENTRY = 0x1D;

    static final char TRACE_ENTRY = 0x1F;
    static final long LOADING_STEP = 1;

    private static final int MAX_ENTRY_LENGTH = 4000;
    private static final int MAX_LINES = 4;
    private static final int MAX_LINE_LENGTH = 300;
    private static final Duration MAX_DELAY = Duration.ofSeconds(1);
    private static final Duration QUIET_PAUSE = Duration.ofMillis(20);

    /** linux-gpib adds this misleading line to every error about a board, so it is not quoted. */
    private static final String NOISE = "libgpib: invalid descriptor";

    private final StringBuilder line = new StringBuilder();
    private final Deque<String> ofCurrentStep = new ArrayDeque<>();
    private List<String> ofLastStep = List.of();
    /** The level of the line that is being read, if that is an entry of the log. */
    private @Nullable Level entryLevel;

    private long stepsEnded;
    private long awaitedStep;
    private boolean drained;

    private ChildOutput() {}

    static ChildOutput draining(InputStream stream) {
        var output = new ChildOutput();
        Threads.start("gpib-child-output", () -> output.drain(stream));
        return output;
    }

    /**
     * Returns a sentence that quotes what the latest step printed, even if the child died in it, or an empty string.
     */
    synchronized String quote(long step) {
        await(step);
        List<String> lines = stepsEnded < step ? List.copyOf(ofCurrentStep) : ofLastStep;
        return lines.isEmpty() ? "" : "The driver printed \"" + String.join("; ", lines) + "\".";
    }

    /** Waits briefly until the output of a step has been read, or the child has gone. */
    synchronized void await(long step) {
        long end = System.nanoTime() + MAX_DELAY.toNanos();
        awaitedStep = Math.max(awaitedStep, step);
        notifyAll();
        try {
            while (stepsEnded < step && !drained && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void drain(InputStream stream) {
        char[] buffer = new char[4096];
        try (Reader reader = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
            for (int length = reader.read(buffer); length >= 0; length = reader.read(buffer)) {
                accept(buffer, length);
                pauseIfQuiet(buffer, length);
            }
        } catch (IOException ignored) {
            // The child has gone, which its socket reports.
        }
        finish();
    }

    private synchronized void accept(char[] text, int length) {
        for (int i = 0; i < length; i++) {
            if (text[i] == END_OF_STEP) {
                endStep();
            } else if (text[i] == '\n') {
                endLine();
            } else if (text[i] == DEBUG_ENTRY || text[i] == TRACE_ENTRY) {
                endLine();
                entryLevel = text[i] == TRACE_ENTRY ? Level.TRACE : Level.DEBUG;
            } else if (line.length() < (entryLevel == null ? MAX_LINE_LENGTH : MAX_ENTRY_LENGTH)) {
                line.append(Character.isISOControl(text[i]) ? ' ' : text[i]);
            }
        }
        notifyAll();
    }

    /** While the child sends nothing but marks, they are read in batches, so that each call does not wake this thread. */
    private synchronized void pauseIfQuiet(char[] text, int length) {
        boolean onlyMarks = CharBuffer.wrap(text, 0, length).chars().allMatch(c -> c == END_OF_STEP);
        if (onlyMarks && length < text.length && awaitedStep <= stepsEnded) {
            try {
                TimeUnit.MILLISECONDS.timedWait(this, QUIET_PAUSE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void finish() {
        endLine();
        drained = true;
        notifyAll();
    }

    private void endStep() {
        endLine();
        ofLastStep = List.copyOf(ofCurrentStep);
        ofCurrentStep.clear();
        stepsEnded++;
    }

    private void endLine() {
        String text = line.toString().strip();
        line.setLength(0);
        if (entryLevel != null) {
            DiagnosticLog.write(entryLevel, text);
            entryLevel = null;
        } else if (!text.isEmpty()) {
            DiagnosticLog.event("The driver printed: %s", text);
            keep(text);
        }
    }

    private void keep(String text) {
        if (!text.equals(NOISE) && !ofCurrentStep.contains(text)) {
            if (ofCurrentStep.size() == MAX_LINES) {
                ofCurrentStep.removeFirst();
            }
            ofCurrentStep.addLast(text);
        }
    }
}
