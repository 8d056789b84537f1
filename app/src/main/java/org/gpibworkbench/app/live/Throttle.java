package org.gpibworkbench.app.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns any number of requests into ten updates a second at most. The last request is never left out. */
final class Throttle {
    private final AtomicBoolean pending = new AtomicBoolean();
    private final Executor later;
    private final Runnable update;

    Throttle(Executor ui, Runnable update) {
        this.later = CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, ui);
        this.update = update;
    }

    /** May be called from any thread. */
    void request() {
        if (!pending.getAndSet(true)) {
            later.execute(() -> {
                pending.set(false);
                update.run();
            });
        }
    }
}
