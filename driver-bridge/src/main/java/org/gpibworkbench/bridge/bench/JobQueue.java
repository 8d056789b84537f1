package org.gpibworkbench.bridge.bench;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;

/** Lets one job at a time onto a bus, in order of arrival. A job runs on its caller's thread. */
public final class JobQueue {
    private final Deque<Turn> turns = new ArrayDeque<>();

    /** Waits for the bus. A job that is cancelled while it waits never runs. */
    public Turn await(Cancellation cancellation) throws GpibException {
        return await(new Deadline(Timeout.NONE, cancellation)).orElseThrow();
    }

    /** As that, but empty if the bus is still taken when time runs out. */
    public Optional<Turn> await(Deadline deadline) throws GpibException {
        var turn = new Turn(deadline.cancellation());
        try (Cancellation.Registration unused = turn.cancellation.onCancel(this::wake)) {
            if (reachFront(turn, deadline)) {
                return Optional.of(turn);
            }
        }
        turn.close();
        if (deadline.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw GpibException.failure(Problems.cancelled());
        }
        return Optional.empty();
    }

    /** Cancels the running job and those that wait. */
    void cancelAll() {
        List<Turn> present;
        synchronized (this) {
            present = List.copyOf(turns);
        }
        present.forEach(turn -> turn.cancellation.cancel());
    }

    private synchronized boolean reachFront(Turn turn, Deadline deadline) {
        turns.add(turn);
        try {
            while (turns.peek() != turn && !deadline.isOver()) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        return turns.peek() == turn && !turn.cancellation.isCancelled();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** The use of the bus, until it is closed. */
    public final class Turn implements AutoCloseable {
        private final Cancellation cancellation;

        private Turn(Cancellation cancellation) {
            this.cancellation = cancellation;
        }

        @Override
        public void close() {
            synchronized (JobQueue.this) {
                turns.remove(this);
                wake();
            }
        }
    }
}
