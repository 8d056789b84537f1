package org.gpibworkbench.app.log;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Keeps the latest lines of the diagnostic log in memory, for the Troubleshooter's report. Any thread may use it. */
public final class LogRecorder implements AutoCloseable {
    static final int MAX_CHARACTERS = 500_000;

    private final Deque<String> lines = new ArrayDeque<>();
    private int characters;
    private long dropped;
    private VerboseLog.@Nullable Subscription subscription;

    /** Starts or stops recording. The lines that have been recorded are kept. */
    public synchronized void setRecording(boolean on) {
        if (on && subscription == null) {
            subscription = VerboseLog.listen(this::add);
        } else if (!on && subscription != null) {
            subscription.close();
            subscription = null;
        }
    }

    /** Returns the lines that are kept, oldest first. */
    public synchronized String text() {
        return (dropped == 0 ? "" : "[" + dropped + " earlier lines omitted]\n") + String.join("\n", lines);
    }

    /** Stops recording. */
    @Override
    public void close() {
        setRecording(false);
    }

    private synchronized void add(String line) {
        lines.addLast(line);
        characters += line.length();
        while (characters > MAX_CHARACTERS) {
            characters -= lines.removeFirst().length();
            dropped++;
        }
    }
}
