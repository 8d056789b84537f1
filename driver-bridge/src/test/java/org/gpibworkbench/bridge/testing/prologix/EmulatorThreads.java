package org.gpibworkbench.bridge.testing.prologix;

/** The emulator's threads, none of which keeps a test run alive. */
final class EmulatorThreads {
    private EmulatorThreads() {}

    static Thread start(String name, Runnable work) {
        var thread = new Thread(work, "Prologix emulator: " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    static void stop(Thread thread) {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
