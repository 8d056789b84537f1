package org.gpibworkbench.app.ui;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns any number of requests into ten updates a second at most. The last request is never left out. */
public final class Throttle {
    private final AtomicBoolean pending = new AtomicBoolean();
    private final Executor later;
    private final Runnable update;

    public Throttle(Executor ui, Runnable update) {
        this.later = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, ui);
        this.update = update;
    }

    /** May be called from any thread. */
    public void request() {
        if (!pending.getAndSet(true)) {
            later.execute(() -> {
                pending.set(false);
                update.run();
            });
        }
    }
}
