package org.gpibworkbench.app.ui;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Coalesces any number of requests into at most ten updates a second. An update always follows the last request. */
public final class Throttle {
    private final AtomicBoolean pending = new AtomicBoolean();
    private final Executor later;
    private final Runnable update;

    public Throttle(Executor ui, Runnable update) {
        this.later = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, ui);
        this.update = update;
    }

    /** Requests an update. Any thread may call it. */
    public void request() {
        if (!pending.getAndSet(true)) {
            later.execute(() -> {
                pending.set(false);
                update.run();
            });
        }
    }
}
