package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** A bus behind an {@link Adapter}, which is connected when first used, and again whenever the connection is lost. */
public final class AdapterBackend implements Backend {
    private final InterfaceName name;
    private final AdapterConnector connector;
    private @Nullable Session session;
    private int openings;

    public AdapterBackend(InterfaceName name, AdapterConnector connector) {
        this.name = name;
        this.connector = connector;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        if (session == null || isLost()) {
            close();
            Adapter adapter = connector.connect(deadline);
            session = new Session(adapter, new AdapterDriver(name.number(), adapter));
            openings++;
        }
        return new Board(
                name,
                session.driver(),
                name.number(),
                session.adapter().description(),
                openings,
                deadline.cancellation());
    }

    @Override
    public boolean isLost() {
        return session == null || !session.adapter().isConnected();
    }

    @Override
    public void close() {
        if (session != null) {
            session.driver().close();
            session = null;
        }
    }

    private record Session(Adapter adapter, Driver driver) {}
}
