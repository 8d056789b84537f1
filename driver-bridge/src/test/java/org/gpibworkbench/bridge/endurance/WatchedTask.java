package org.gpibworkbench.bridge.endurance;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Work on a thread of its own, so that a hang can be reported with the place where it hangs. */
final class WatchedTask {
    /** Twice the longest timeout that an operation is given. */
    private static final int HANG_SECONDS = 60;

    private final FutureTask<Void> outcome;
    private final Thread thread;

    private WatchedTask(String name, Work work) {
        outcome = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        thread = new Thread(outcome, name);
        thread.setDaemon(true);
    }

    static WatchedTask start(String name, Work work) {
        var task = new WatchedTask(name, work);
        task.thread.start();
        return task;
    }

    /** Throws an {@link AssertionError} for anything but success or a failure that the product reported. */
    void await() throws ReportedFailure {
        try {
            outcome.get(HANG_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            var hang = new AssertionError("Hang: " + thread.getName() + " has not ended in " + HANG_SECONDS + " s");
            hang.setStackTrace(thread.getStackTrace());
            throw hang;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("The run was stopped", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ReportedFailure failed) {
                throw failed;
            } else if (e.getCause() instanceof GpibException reported) {
                throw new ReportedFailure(reported.problem());
            }
            throw e.getCause() instanceof AssertionError wrong ? wrong : new AssertionError(e.getCause());
        }
    }

    interface Work {
        void run() throws ReportedFailure, GpibException;
    }
}
