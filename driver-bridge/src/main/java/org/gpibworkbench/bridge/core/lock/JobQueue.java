package org.gpibworkbench.bridge.core.lock;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Lets one job at a time onto a bus, in order of arrival. A job runs on its caller's thread. */
public final class JobQueue {
    private final Deque<Turn> turns = new ArrayDeque<>();

    /** Waits for the bus. Empty if it is still taken when time runs out. A job that is cancelled never runs. */
    public Optional<Turn> await(Deadline deadline) throws GpibException {
        return await(new Applicant(Caller.current(), Timeout.NONE), deadline);
    }

    /** Waits for the bus on behalf of a named caller. Empty if it is still taken when time runs out. */
    public Optional<Turn> await(Applicant applicant, Deadline deadline) throws GpibException {
        var turn = new Turn(applicant, deadline.cancellation());
        return reachFront(turn, holder -> deadline).isEmpty() ? Optional.of(turn) : Optional.empty();
    }

    /**
     * Waits for the bus for as long as the queue keeps moving.
     *
     * @throws GpibException with ELCK and the name of the holder, if one job keeps the bus for too long
     */
    public Turn await(InterfaceName bus, Applicant applicant, Cancellation cancellation) throws GpibException {
        var turn = new Turn(applicant, cancellation);
        Optional<Applicant> stuck =
                reachFront(turn, holder -> new Deadline(applicant.maxWaitFor(holder), cancellation));
        if (stuck.isPresent()) {
            Caller holder = stuck.get().caller();
            throw GpibException.failure(new Problem(
                    bus + " is busy, so nothing was sent.",
                    holder.program() + " (process " + holder.process() + ") has held it for more than "
                            + Durations.label(applicant.maxWaitFor(stuck.get())) + ".",
                    "Wait for that program or end it, or use a longer timeout. In the window, Bus > Disconnect frees the bus.",
                    ErrorCode.ELCK));
        }
        return turn;
    }

    /** Cancels the running job and those that wait. */
    public void cancelAll() {
        List<Turn> present;
        synchronized (this) {
            present = List.copyOf(turns);
        }
        present.forEach(turn -> turn.cancellation.cancel());
    }

    /** Returns the holder that outlasted its deadline, or empty once the bus is this turn's. */
    private Optional<Applicant> reachFront(Turn turn, Function<Applicant, Deadline> deadlines) throws GpibException {
        Turn front;
        try (Cancellation.Registration unused = turn.cancellation.onCancel(this::wake)) {
            front = waitInLine(turn, deadlines);
        }
        if (turn.cancellation.isCancelled()
                || (front != turn && Thread.currentThread().isInterrupted())) {
            turn.close();
            throw GpibException.failure(Problems.cancelled());
        } else if (front != turn) {
            turn.close();
            return Optional.of(front.applicant);
        }
        return Optional.empty();
    }

    /** Returns the turn that is at the front when the wait ends. */
    private synchronized Turn waitInLine(Turn turn, Function<Applicant, Deadline> deadlines) {
        turns.add(turn);
        try {
            for (Turn front = turns.element(); front != turn; front = turns.element()) {
                Deadline deadline = deadlines.apply(front.applicant);
                while (turns.element() == front) {
                    if (deadline.isOver()) {
                        return front;
                    }
                    TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return turns.element();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** Who wants the bus, and the timeout of their transfers. */
    public record Applicant(Caller caller, Timeout timeout) {
        /** However short its timeout, a job gives another this long to finish a query. */
        private static final Duration MIN_WAIT = Duration.ofSeconds(3);

        private static final Duration WAIT_WITHOUT_TIMEOUT = Duration.ofSeconds(100);

        /** A program's threads also allow each other the time for a write and a read, which it chose itself. */
        Duration maxWaitFor(Applicant holder) {
            Duration own = Collections.max(List.of(MIN_WAIT, allowed()));
            return holder.caller.process() == caller.process()
                    ? own.plus(holder.allowed().multipliedBy(2))
                    : own;
        }

        private Duration allowed() {
            return timeout.duration().orElse(WAIT_WITHOUT_TIMEOUT);
        }
    }

    /** The use of the bus, until it is closed. */
    public final class Turn implements AutoCloseable {
        private final Applicant applicant;
        private final Cancellation cancellation;

        private Turn(Applicant applicant, Cancellation cancellation) {
            this.applicant = applicant;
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
