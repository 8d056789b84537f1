package org.gpibworkbench.bridge.core.ni488;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Callback;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/**
 * Runs {@code ibnotify}. Each handle gets a thread that waits for an event, calls the callback, and then waits for the
 * mask that the callback returns.
 */
final class Notifications {
    private final AsyncTransfers transfers;
    private final Map<Integer, Notifier> notifiers = new ConcurrentHashMap<>();

    Notifications(AsyncTransfers transfers) {
        this.transfers = transfers;
    }

    Result ibnotify(Descriptor descriptor, Call call, Cancellation cancellation) {
        if (Thread.currentThread() instanceof Notifier) {
            return Result.failure(ErrorCode.ECAP, "A callback cannot call ibnotify. It returns its next mask instead.");
        }
        end(descriptor.handle(), false, new Deadline(Timeout.NONE, cancellation));
        int mask = call.argument(0);
        if (mask != 0) {
            // Poll once now, so that a mask that this back end does not support fails here and not in the callback.
            Optional<EventPoller.Event> first =
                    new EventPoller(descriptor, mask, transfers).poll(new Deadline(Duration.ZERO, cancellation));
            if (first.filter(EventPoller.Event::waitFailed).isPresent()) {
                return first.orElseThrow().result();
            }
            var notifier = new Notifier(descriptor, call.callback().orElseThrow(), mask, first);
            Optional.ofNullable(notifiers.put(descriptor.handle(), notifier))
                    .ifPresent(replaced -> replaced.cancel(false));
            notifier.start();
        }
        return descriptor.withState(Result.success().with(StatusBit.CMPL, !transfers.isInProgress(descriptor)));
    }

    /** Ends a handle's notification, with ERST if asked, and waits until the deadline for its last callback. */
    void end(int handle, boolean withErst, Deadline deadline) {
        Notifier notifier = notifiers.remove(handle);
        if (notifier != null) {
            notifier.cancel(withErst);
            // Two callbacks that waited for each other would never return.
            var backoff = new PollingBackoff(deadline);
            boolean waits = !(Thread.currentThread() instanceof Notifier);
            while (waits && notifier.isAlive()) {
                waits = backoff.again();
            }
        }
    }

    void endAll(Deadline deadline) {
        List.copyOf(notifiers.keySet()).forEach(handle -> end(handle, false, deadline));
    }

    private final class Notifier extends Thread {
        private final Descriptor descriptor;
        private final Callback callback;
        private final int firstMask;
        private final Optional<EventPoller.Event> firstEvent;
        private final Cancellation stop = new Cancellation();
        private volatile boolean quietly;

        Notifier(Descriptor descriptor, Callback callback, int firstMask, Optional<EventPoller.Event> firstEvent) {
            super("gpib-notify-" + descriptor.handle());
            this.descriptor = descriptor;
            this.callback = callback;
            this.firstMask = firstMask;
            this.firstEvent = firstEvent;
            setDaemon(true);
        }

        void cancel(boolean withErst) {
            quietly = !withErst;
            stop.cancel();
        }

        @Override
        public void run() {
            try {
                int mask = deliver(firstEvent.orElseGet(() -> await(firstMask)));
                while (mask != 0) {
                    mask = deliver(await(mask));
                }
            } finally {
                notifiers.remove(descriptor.handle(), this);
            }
        }

        private EventPoller.Event await(int mask) {
            try {
                return stop.isCancelled()
                        ? new EventPoller.Event(Result.cancelled(), false)
                        : new EventPoller(descriptor, mask, transfers).await(stop);
            } catch (RuntimeException | Error e) {
                // The program would otherwise go on waiting for a callback that never comes.
                return new EventPoller.Event(
                        Result.failure(ErrorCode.EDVR, "The wait for an event threw " + e + "."), false);
            }
        }

        /** Passes an event to the callback and returns the next mask, or 0 to stop. */
        private int deliver(EventPoller.Event event) {
            if (event.waitFailed()) {
                return quietly ? 0 : notifyFinally(stop.isCancelled() ? EventWaits.wasReset() : event.result());
            }
            int next;
            try {
                next = callback.notified(descriptor.handle(), event.result());
            } catch (RuntimeException | Error e) {
                return notifyFinally(Result.failure(ErrorCode.EARM, "The callback threw " + e + "."));
            }
            return ArgumentChecks.refusal(Call.ibwait(descriptor.handle(), next), descriptor.isDevice())
                    .map(refusal -> notifyFinally(Result.failure(ErrorCode.EARM, refusal.detail())))
                    .orElse(next);
        }

        private int notifyFinally(Result last) {
            callback.notified(descriptor.handle(), last);
            return 0;
        }
    }
}
