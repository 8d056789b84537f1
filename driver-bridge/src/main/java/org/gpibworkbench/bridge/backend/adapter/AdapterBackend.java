package org.gpibworkbench.bridge.backend.adapter;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** A bus behind an {@link Adapter}, which is connected when first used, and again whenever the connection is lost. */
public final class AdapterBackend implements Backend {
    /** Long enough for another gpibctl to finish a query. */
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(3);

    private final InterfaceName name;
    private final Optional<AdapterKey> key;
    private final AdapterConnector connector;
    private final Consumer<Problem> warnings;
    private @Nullable AdapterSession session;
    private @Nullable AdapterLock lock;
    private int openings;

    /**
     * Creates a back end that locks its adapter while it is connected, so that GPIB Workbench's other processes cannot
     * use it. If the lock cannot be made, it gives a warning and carries on.
     */
    public AdapterBackend(InterfaceName name, AdapterKey key, AdapterConnector connector, Consumer<Problem> warnings) {
        this(name, Optional.of(key), connector, warnings);
    }

    /** Creates a back end for an adapter that no other process can reach, such as a simulated one. */
    public AdapterBackend(InterfaceName name, AdapterConnector connector) {
        this(name, Optional.empty(), connector, warning -> {});
    }

    private AdapterBackend(
            InterfaceName name, Optional<AdapterKey> key, AdapterConnector connector, Consumer<Problem> warnings) {
        this.name = name;
        this.key = key;
        this.connector = connector;
        this.warnings = warnings;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        if (session == null || isLost()) {
            close();
            Adapter adapter = lockAndConnect(deadline);
            session = new AdapterSession(adapter);
            openings++;
        }
        return new Board(
                name, session, name.number(), session.adapter.description(), openings, deadline.cancellation());
    }

    @Override
    public boolean isLost() {
        return session == null || !session.adapter.isConnected();
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
        unlock();
    }

    private boolean hasLeftItsPort() {
        return lock != null && key.orElseThrow().hasMovedFrom(lock.key());
    }

    private void unlock() {
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }

    /** Each connection has its own lock, since an adapter that is plugged in again may be on another port. */
    private Adapter lockAndConnect(Deadline deadline) throws GpibException {
        if (key.isEmpty()) {
            return connector.connect(deadline);
        }
        String adapter = key.get().get(deadline);
        // The wait for the lock does not count against the adapter's timeout.
        Duration left = deadline.remaining();
        lock = AdapterLock.acquire(adapter, name, new Deadline(LOCK_TIMEOUT, deadline.cancellation()));
        lock.warning().ifPresent(warnings);
        Adapter connected;
        try {
            connected = connector.connect(new Deadline(left, deadline.cancellation()));
        } catch (GpibException e) {
            unlock();
            throw e;
        }
        if (hasLeftItsPort()) {
            // The adapter was plugged in again while it was being opened, so the lock is for its old port.
            connected.close();
            unlock();
            return lockAndConnect(new Deadline(left, deadline.cancellation()));
        }
        return connected;
    }

    /** The driver of one connection. */
    private final class AdapterSession implements Driver {
        private final Adapter adapter;
        private final Driver driver;

        AdapterSession(Adapter adapter) {
            this.adapter = adapter;
            this.driver = new AdapterDriver(name.number(), adapter);
        }

        /**
         * Runs a call, and releases the lock if the call finds that the serial adapter has been unplugged. The port has
         * been closed by then, so the system may give its name to another adapter.
         */
        @Override
        public Result call(Call call, Cancellation cancellation) {
            Result result = driver.call(call, cancellation);
            if (result.failedWith(ErrorCode.EDVR) && hasLeftItsPort()) {
                unlock();
            }
            return result;
        }

        @Override
        public void close() {
            driver.close();
        }
    }
}
