package org.gpibworkbench.bridge.backend.simulator.demo;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Predicate;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.jspecify.annotations.Nullable;

/** A plot or a print that is being sent: a series of records, each with EOI, and the pauses and queries between them. */
final class Hardcopy {
    private static final Bytes FILLER = Bytes.latin1("\u00FF".repeat(64));

    private final Queue<Runnable> steps = new ArrayDeque<>();
    private final OutputBuffer output = new OutputBuffer();
    private long resumesAt = System.nanoTime();

    /** Accepts or rejects the answer to the query that was sent last. It is null once the query has been answered. */
    private @Nullable Predicate<String> answerHandler;

    void addRecord(Bytes record) {
        steps.add(() -> output.add(record, true));
    }

    void addPause(Duration pause) {
        steps.add(() -> resumesAt = System.nanoTime() + pause.toNanos());
    }

    /** Adds a query, after which nothing is sent until the handler has accepted an answer. It may add more steps. */
    void addQuery(String query, Predicate<String> handler) {
        steps.add(() -> {
            output.add(Bytes.latin1(query), true);
            answerHandler = handler;
        });
    }

    /** Adds FF bytes without EOI and without end. */
    void addEndlessFiller() {
        steps.add(() -> {
            output.add(FILLER, false);
            addEndlessFiller();
        });
    }

    /** Removes and returns the next bytes, following the contract of {@link SimulatedDevice#talk}. */
    DataChunk take(int limit, Eos eos) {
        while (output.isEmpty() && answerHandler == null && !steps.isEmpty() && System.nanoTime() - resumesAt >= 0) {
            steps.remove().run();
        }
        return output.take(limit, eos);
    }

    boolean awaitsAnswer() {
        return answerHandler != null && output.isEmpty();
    }

    /** Returns whether the message is a valid answer to a query that has been sent, in which case the plot continues. */
    boolean acceptAnswer(String message) {
        boolean accepted = answerHandler != null && output.isEmpty() && answerHandler.test(message);
        if (accepted) {
            answerHandler = null;
        }
        return accepted;
    }

    boolean isFinished() {
        return steps.isEmpty() && output.isEmpty() && answerHandler == null;
    }
}
