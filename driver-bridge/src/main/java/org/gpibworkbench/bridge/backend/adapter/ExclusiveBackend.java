package org.gpibworkbench.bridge.backend.adapter;

import java.time.Duration;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Keeps GPIB Workbench's other processes off an adapter for as long as this one is connected to it. */
public final class ExclusiveBackend implements Backend {
    /** Long enough for another gpibctl to finish a query. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final InterfaceName name;
    private final AdapterKey key;
    private final Backend backend;
    private @Nullable AdapterLock lock;

    public ExclusiveBackend(InterfaceName name, AdapterKey key, AdapterConnector connector) {
        this.name = name;
        this.key = key;
        this.backend = new AdapterBackend(name, deadline -> lockAndConnect(connector, deadline));
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        return backend.connect(deadline);
    }

    @Override
    public boolean isLost() {
        return backend.isLost();
    }

    @Override
    public void close() {
        backend.close();
        unlock();
    }

    /** Each connection has its own lock, since an adapter that is plugged in again may be on another port. */
    private Adapter lockAndConnect(AdapterConnector connector, Deadline deadline) throws GpibException {
        unlock();
        String adapter = key.get(deadline);
        // Waiting for the lock takes nothing from the adapter's time to answer.
        Duration left = deadline.remaining();
        lock = AdapterLock.acquire(adapter, name, new Deadline(PATIENCE, deadline.cancellation()));
        try {
            return connector.connect(new Deadline(left, deadline.cancellation()));
        } catch (GpibException e) {
            unlock();
            throw e;
        }
    }

    private void unlock() {
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }
}
