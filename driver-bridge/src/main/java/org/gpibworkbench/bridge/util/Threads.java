package org.gpibworkbench.bridge.util;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Creates daemon threads, which never keep the process alive. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String name) {
        return work -> {
            var thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    public static Thread start(String name, Runnable work) {
        Thread thread = named(name).newThread(work);
        thread.start();
        return thread;
    }

    /** Runs the tasks concurrently, the first of them on this thread, and returns when all have ended. */
    public static void runAll(String name, List<Runnable> tasks) {
        CompletableFuture<?>[] others = tasks.stream()
                .skip(1)
                .map(task -> CompletableFuture.runAsync(task, work -> start(name, work)))
                .toArray(CompletableFuture[]::new);
        try {
            tasks.stream().findFirst().ifPresent(Runnable::run);
        } finally {
            CompletableFuture.allOf(others).join();
        }
    }

    /** Waits for a thread to end, until the deadline at most. */
    public static void join(Thread thread, Deadline deadline) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline.remaining().toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
