package org.gpibworkbench.bridge.bench;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Lets one job at a time onto a bus, in order of arrival. A job runs on its caller's thread. */
final class JobQueue {
    private final Deque<Turn> turns = new ArrayDeque<>();

    /** Waits for the bus. A job that is cancelled while it waits never runs. */
    Turn await(Cancellation cancellation) throws GpibException {
        var turn = new Turn(cancellation);
        try (Cancellation.Registration unused = cancellation.onCancel(this::wake)) {
            if (reachFront(turn)) {
                return turn;
            }
        }
        turn.close();
        throw GpibException.failure(Problems.cancelled());
    }

    /** Cancels the running job and those that wait. */
    void cancelAll() {
        List<Turn> present;
        synchronized (this) {
            present = List.copyOf(turns);
        }
        present.forEach(turn -> turn.cancellation.cancel());
    }

    private synchronized boolean reachFront(Turn turn) {
        turns.add(turn);
        try {
            while (turns.peek() != turn && !turn.cancellation.isCancelled()) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        return !turn.cancellation.isCancelled();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** The use of the bus, until it is closed. */
    final class Turn implements AutoCloseable {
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
