package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs exchanges with an open box on its worker, until one of them loses the connection or falls out of step. */
final class EnetSession {
    /** Past a deadline, enough for the last slice and for the pause that shows a reply to be over. */
    private static final Duration MARGIN = Duration.ofSeconds(3);

    private static final Duration CLOSING = Duration.ofSeconds(3);

    private final EnetWorker worker;
    private final EnetHandleTable handles;
    private final Endpoint endpoint;
    /** Why nothing works any more. */
    private volatile @Nullable String loss;

    private boolean closed;

    EnetSession(EnetWorker worker, EnetHandleTable handles, Endpoint endpoint) {
        this.worker = worker;
        this.handles = handles;
        this.endpoint = endpoint;
    }

    EnetModel model() {
        return handles.model();
    }

    <T> T onBoard(Deadline deadline, Exchange<EnetChannel, T> exchange) throws AdapterException {
        return run(deadline, unwanted -> exchange.with(handles.board()));
    }

    <T> T onDevice(
            Address address,
            UnaryOperator<EnetDeviceSettings> change,
            Deadline deadline,
            Exchange<EnetDeviceHandle, T> exchange)
            throws AdapterException {
        return run(deadline, unwanted -> {
            EnetDeviceHandle device = handles.device(address, change);
            requireWanted(unwanted);
            worker.expectToTake(EnetTimeouts.lengthOf(device.settings().timeout()));
            return exchange.with(device);
        });
    }

    boolean isConnected() {
        return loss == null && (!worker.isIdle() || handles.areIdle());
    }

    void requireConnected() throws AdapterException {
        String reason = loss;
        if (reason != null) {
            throw AdapterException.lost(reason, Bytes.EMPTY);
        }
    }

    void close() {
        if (!closed) {
            closed = true;
            loss = "The connection to the GPIB-ENET at " + endpoint + " has been closed.";
            worker.finishWith(handles::close, CLOSING);
        }
    }

    private <T> T run(Deadline deadline, EnetWorker.Job<T> job) throws AdapterException {
        requireConnected();
        requireWanted(deadline.cancellation());
        try {
            return worker.run(unwanted -> attempt(job, unwanted), deadline, MARGIN);
        } catch (IOException overdue) {
            // After a cancellation the worker collects the reply, and the session goes on.
            requireWanted(deadline.cancellation());
            throw lose(overdue);
        }
    }

    private <T> T attempt(EnetWorker.Job<T> job, Cancellation unwanted) throws AdapterException {
        requireConnected();
        requireWanted(unwanted);
        try {
            return job.run(unwanted);
        } catch (IOException e) {
            throw lose(e);
        }
    }

    private AdapterException lose(IOException cause) {
        String reason = EnetFailures.loss(endpoint, cause);
        loss = reason;
        return AdapterException.lost(reason, Bytes.EMPTY);
    }

    /** Nothing may start on the bus once its caller has given up. */
    private static void requireWanted(Cancellation cancellation) throws AdapterException {
        if (cancellation.isCancelled()) {
            throw new AdapterException(Result.cancelled());
        }
    }

    interface Exchange<H, T> {
        T with(H handle) throws IOException, AdapterException;
    }
}
