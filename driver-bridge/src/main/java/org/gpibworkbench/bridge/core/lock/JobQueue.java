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
    private final Deque<BusLock> entries = new ArrayDeque<>();

    /** Waits for the bus, and returns empty if it is still busy at the deadline. A job that is cancelled never runs. */
    public Optional<BusLock> await(Deadline deadline) throws GpibException {
        return await(new Requester(Caller.current(), Timeout.NONE), deadline);
    }

    /** Waits for the bus on behalf of a named caller, and returns empty if it is still busy at the deadline. */
    public Optional<BusLock> await(Requester requester, Deadline deadline) throws GpibException {
        var entry = new BusLock(requester, deadline.cancellation());
        return reachFront(entry, holder -> deadline).isEmpty() ? Optional.of(entry) : Optional.empty();
    }

    /**
     * Waits for the bus for as long as the queue keeps moving.
     *
     * @throws GpibException with ELCK and the name of the holder, if one job keeps the bus for too long
     */
    public BusLock await(InterfaceName bus, Requester requester, Cancellation cancellation) throws GpibException {
        var entry = new BusLock(requester, cancellation);
        Optional<Requester> stuck =
                reachFront(entry, holder -> new Deadline(requester.maxWaitFor(holder), cancellation));
        if (stuck.isPresent()) {
            Caller holder = stuck.get().caller();
            throw GpibException.failure(new Problem(
                    bus + " is busy, so nothing was sent.",
                    holder.program() + " (process " + holder.process() + ") has held it for more than "
                            + Durations.label(requester.maxWaitFor(stuck.get())) + ".",
                    "Wait for that program or end it, or use a longer timeout. In the window, Bus > Disconnect frees the bus.",
                    ErrorCode.ELCK));
        }
        return entry;
    }

    /** Returns whether a job holds the bus. */
    public synchronized boolean isBusy() {
        return !entries.isEmpty();
    }

    /** Cancels the running job and those that wait. */
    public void cancelAll() {
        List<BusLock> present;
        synchronized (this) {
            present = List.copyOf(entries);
        }
        present.forEach(entry -> entry.cancellation.cancel());
    }

    /** Returns empty once this request holds the bus, or else the holder that has kept it beyond the deadline. */
    private Optional<Requester> reachFront(BusLock entry, Function<Requester, Deadline> deadlines)
            throws GpibException {
        BusLock front;
        try (Cancellation.Registration unused = entry.cancellation.onCancel(this::wake)) {
            front = waitInQueue(entry, deadlines);
        }
        if (entry.cancellation.isCancelled()
                || (front != entry && Thread.currentThread().isInterrupted())) {
            entry.close();
            throw GpibException.failure(Problems.cancelled());
        } else if (front != entry) {
            entry.close();
            return Optional.of(front.requester);
        }
        return Optional.empty();
    }

    /** Joins the queue, and returns the entry that is at its front when the wait ends. */
    private synchronized BusLock waitInQueue(BusLock entry, Function<Requester, Deadline> deadlines) {
        entries.add(entry);
        try {
            for (BusLock front = entries.element(); front != entry; front = entries.element()) {
                Deadline deadline = deadlines.apply(front.requester);
                while (entries.element() == front) {
                    if (deadline.isOver()) {
                        return front;
                    }
                    TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return entries.element();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** The caller that wants the bus, and the timeout of its transfers. */
    public record Requester(Caller caller, Timeout timeout) {
        /** However short its own timeout is, a job waits this long for another job to finish a query. */
        private static final Duration MIN_WAIT = Duration.ofSeconds(3);

        private static final Duration WAIT_WITHOUT_TIMEOUT = Duration.ofSeconds(100);

        /**
         * Returns how long to wait for a holder. A holder in the same process is also allowed the time for a write and
         * a read, since the program chose that timeout itself.
         */
        Duration maxWaitFor(Requester holder) {
            Duration own = Collections.max(List.of(MIN_WAIT, allowed()));
            return holder.caller.process() == caller.process()
                    ? own.plus(holder.allowed().multipliedBy(2))
                    : own;
        }

        private Duration allowed() {
            return timeout.duration().orElse(WAIT_WITHOUT_TIMEOUT);
        }
    }

    /** Exclusive use of the bus, which lasts until this is closed. */
    public final class BusLock implements AutoCloseable {
        private final Requester requester;
        private final Cancellation cancellation;

        private BusLock(Requester requester, Cancellation cancellation) {
            this.requester = requester;
            this.cancellation = cancellation;
        }

        @Override
        public void close() {
            synchronized (JobQueue.this) {
                entries.remove(this);
                wake();
            }
        }
    }
}
