package org.gpibworkbench.app.interactive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.bridge.tool.interactive.OutputLine;

/**
 * The most recent lines of output. Any thread may add lines, which are passed to the JavaFX thread in batches of
 * limited size.
 */
final class Scrollback {
    static final int MAX_LINES = 5_000;

    private static final int MAX_LINE_LENGTH = 4_096;
    private static final long BATCH_MILLIS = 30;

    private final ObservableList<OutputLine> lines = FXCollections.observableArrayList();
    private final Deque<OutputLine> waiting = new ArrayDeque<>();
    private final Executor delayedUi;

    Scrollback(Executor ui) {
        delayedUi = CompletableFuture.delayedExecutor(BATCH_MILLIS, TimeUnit.MILLISECONDS, ui);
    }

    /** Returns the lines, which only the JavaFX thread may use. */
    ObservableList<OutputLine> lines() {
        return lines;
    }

    synchronized void add(OutputLine line) {
        if (waiting.isEmpty()) {
            delayedUi.execute(this::flush);
        } else if (waiting.size() == MAX_LINES) {
            waiting.remove();
        }
        boolean fits = line.text().length() <= MAX_LINE_LENGTH;
        waiting.add(fits ? line : new OutputLine(line.kind(), line.text().substring(0, MAX_LINE_LENGTH) + "…"));
    }

    /** Shows the queued lines now. Call this on the JavaFX thread. */
    void flush() {
        List<OutputLine> batch = takeWaiting();
        lines.remove(0, Math.max(0, lines.size() + batch.size() - MAX_LINES));
        lines.addAll(batch);
    }

    private synchronized List<OutputLine> takeWaiting() {
        List<OutputLine> batch = List.copyOf(waiting);
        waiting.clear();
        return batch;
    }
}
