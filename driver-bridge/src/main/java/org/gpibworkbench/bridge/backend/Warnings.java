package org.gpibworkbench.bridge.backend;

import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/**
 * Carries warnings that belong to no single operation to the user. They go to the {@link System.Logger} named
 * {@code org.gpibworkbench} unless the application shows them itself.
 */
public final class Warnings {
    private static final String WHY_DROPPED =
            "The adapter had already taken more of the reply from the instrument than was read.";

    private volatile Consumer<Problem> handler = Warnings::log;
    private final ThreadLocal<Consumer<Problem>> copies = ThreadLocal.withInitial(() -> warning -> {});

    /** Replaces the handler, which is called on whichever thread is using the interface and must not block. */
    public void setHandler(Consumer<Problem> handler) {
        this.handler = handler;
    }

    /** Passes a warning to the handler. */
    public void report(Problem warning) {
        DiagnosticLog.event("Warning: %s", warning);
        handler.accept(warning);
        copies.get().accept(warning);
    }

    /** Also passes the warnings that the calling thread reports to a consumer, until that thread closes the result. */
    public Cancellation.Registration copyTo(Consumer<Problem> consumer) {
        Consumer<Problem> outer = copies.get();
        copies.set(outer.andThen(consumer));
        return () -> copies.set(outer);
    }

    /** Returns whether a warning reports bytes that were dropped, as opposed to something about the adapter. */
    public static boolean isAboutDroppedBytes(Problem warning) {
        return warning.why().equals(WHY_DROPPED);
    }

    /** Returns a connector whose adapters report here. */
    public AdapterConnector watch(InterfaceName name, AdapterConnector connector) {
        return deadline -> {
            try {
                Adapter adapter = connector.connect(deadline);
                DiagnosticLog.event("%s is connected to %s", name, adapter.description());
                adapter.reportTo(listenerFor(name));
                return adapter;
            } catch (GpibException e) {
                DiagnosticLog.event("%s could not be connected: %s", name, e.problem());
                throw e;
            }
        };
    }

    private AdapterListener listenerFor(InterfaceName name) {
        return new AdapterListener() {
            @Override
            public void droppedReadAhead(Address device, int count) {
                report(new Problem(
                        (count == 1
                                        ? "1 unread byte from %s was dropped."
                                        : count + " unread bytes from %s were dropped.")
                                .formatted(new Resource(name, device)),
                        WHY_DROPPED,
                        "To get all of it, send the query again and read it without a count or a read termination."));
            }

            @Override
            public void warn(Problem warning) {
                report(new Problem(name + ": " + warning.what(), warning.why(), warning.remedy(), warning.code()));
            }
        };
    }

    private static void log(Problem warning) {
        System.getLogger(DiagnosticLog.NAME).log(System.Logger.Level.WARNING, warning.toString());
    }
}
