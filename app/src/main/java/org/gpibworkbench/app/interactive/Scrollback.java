package org.gpibworkbench.app.interactive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.bridge.interactive.Line;

/** The latest output. Lines may pour in from any thread, and reach the window's in a few bounded batches a second. */
final class Scrollback {
    static final int MOST_LINES = 5_000;

    private static final int LONGEST_LINE = 4_096;
    private static final long BATCH_MILLIS = 30;

    private final ObservableList<Line> lines = FXCollections.observableArrayList();
    private final Deque<Line> waiting = new ArrayDeque<>();
    private final Executor soon;

    Scrollback(Executor ui) {
        soon = CompletableFuture.delayedExecutor(BATCH_MILLIS, TimeUnit.MILLISECONDS, ui);
    }

    /** For the window's thread. */
    ObservableList<Line> lines() {
        return lines;
    }

    synchronized void add(Line line) {
        if (waiting.isEmpty()) {
            soon.execute(this::flush);
        } else if (waiting.size() == MOST_LINES) {
            waiting.remove();
        }
        boolean fits = line.text().length() <= LONGEST_LINE;
        waiting.add(fits ? line : new Line(line.kind(), line.text().substring(0, LONGEST_LINE) + "…"));
    }

    /** Shows what is waiting now. For the window's thread. */
    void flush() {
        List<Line> batch = takeWaiting();
        lines.remove(0, Math.max(0, lines.size() + batch.size() - MOST_LINES));
        lines.addAll(batch);
    }

    private synchronized List<Line> takeWaiting() {
        List<Line> batch = List.copyOf(waiting);
        waiting.clear();
        return batch;
    }
}
