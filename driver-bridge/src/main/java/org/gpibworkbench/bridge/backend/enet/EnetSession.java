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

/** Runs exchanges with a connected box on its worker thread, until the connection is lost or out of sync. */
final class EnetSession {
    /** The time allowed after a deadline, for the last slice and for the pause that shows a reply to be complete. */
    private static final Duration MARGIN = Duration.ofSeconds(3);

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private final EnetWorker worker;
    private final EnetHandleTable handles;
    private final Endpoint endpoint;
    /** The reason why the connection can no longer be used, or null while it can. */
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
        return run(deadline, abandoned -> exchange.with(handles.board()));
    }

    <T> T onDevice(
            Address address,
            UnaryOperator<EnetDeviceSettings> change,
            Deadline deadline,
            Exchange<EnetDeviceHandle, T> exchange)
            throws AdapterException {
        return run(deadline, abandoned -> {
            EnetDeviceHandle device = handles.device(address, change);
            requireNotCancelled(abandoned);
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
            worker.finishWith(handles::close, CLOSE_TIMEOUT);
        }
    }

    private <T> T run(Deadline deadline, EnetWorker.Job<T> job) throws AdapterException {
        requireConnected();
        requireNotCancelled(deadline.cancellation());
        try {
            return worker.run(abandoned -> attempt(job, abandoned), deadline, MARGIN);
        } catch (IOException overdue) {
            // After a cancellation the worker collects the reply, and the session goes on.
            requireNotCancelled(deadline.cancellation());
            throw connectionLost(overdue);
        }
    }

    private <T> T attempt(EnetWorker.Job<T> job, Cancellation abandoned) throws AdapterException {
        requireConnected();
        requireNotCancelled(abandoned);
        try {
            return job.run(abandoned);
        } catch (IOException e) {
            throw connectionLost(e);
        }
    }

    private AdapterException connectionLost(IOException cause) {
        String reason = EnetFailures.loss(endpoint, cause);
        loss = reason;
        return AdapterException.lost(reason, Bytes.EMPTY);
    }

    /** Fails after a cancellation, because nothing may start on the bus once its caller has stopped waiting. */
    private static void requireNotCancelled(Cancellation cancellation) throws AdapterException {
        if (cancellation.isCancelled()) {
            throw new AdapterException(Result.cancelled());
        }
    }

    interface Exchange<H, T> {
        T with(H handle) throws IOException, AdapterException;
    }
}
