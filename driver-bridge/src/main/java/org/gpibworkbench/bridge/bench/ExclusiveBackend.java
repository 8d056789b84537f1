package org.gpibworkbench.bridge.bench;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.jspecify.annotations.Nullable;

/** Keeps GPIB Workbench's other processes off an adapter for as long as this one is connected to it. */
final class ExclusiveBackend implements Backend {
    /** Long enough for another gpibctl to finish a query. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final InterfaceName name;
    private final AdapterKey key;
    private final Backend backend;
    private @Nullable AdapterLock lock;

    ExclusiveBackend(InterfaceName name, AdapterKey key, Backend backend) {
        this.name = name;
        this.key = key;
        this.backend = backend;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        Deadline remaining = deadline;
        if (lock == null) {
            String adapter = key.get(deadline);
            // Waiting for the lock takes nothing from the adapter's time to answer.
            Duration left = deadline.remaining();
            lock = AdapterLock.acquire(adapter, name, new Deadline(PATIENCE, deadline.cancellation()));
            remaining = new Deadline(left, deadline.cancellation());
        }
        try {
            return backend.connect(remaining);
        } catch (GpibException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean isLost() {
        return backend.isLost();
    }

    @Override
    public void close() {
        backend.close();
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }
}
