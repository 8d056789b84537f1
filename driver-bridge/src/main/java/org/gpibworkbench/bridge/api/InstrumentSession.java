package org.gpibworkbench.bridge.api;

import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.BusOperations;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The state that an {@link Instrument} shares with its copies: its bus, its address and whether it has been closed. */
final class InstrumentSession {
    private final Resource resource;
    private final Bus bus;
    private final BooleanSupplier busClosed;
    private final Cancellation closing = new Cancellation();

    InstrumentSession(Resource resource, Bus bus, BooleanSupplier busClosed) {
        this.resource = resource;
        this.bus = bus;
        this.busClosed = busClosed;
    }

    Resource resource() {
        return resource;
    }

    /** Returns the reply, which is empty for a write. */
    Bytes exchange(MessageRequest request, MessageSettings settings) throws GpibException {
        Transfer last = whileOpen(
                cancellation -> bus.exchange(resource.address(), request, settings, transfer -> {}, cancellation));
        Bytes received = last.direction() == Transfer.Direction.READ ? last.data() : Bytes.EMPTY;
        if (last.problem().isPresent()) {
            throw GpibException.failure(last.problem().get(), received);
        }
        return received;
    }

    Transfer control(DeviceCommand control, Timeout timeout) throws GpibException {
        Transfer done = whileOpen(cancellation -> bus.control(resource.address(), control, timeout, cancellation));
        if (done.problem().isPresent()) {
            throw GpibException.failure(done.problem().get());
        }
        return done;
    }

    int awaitRequest(Timeout timeout) throws GpibException {
        return whileOpen(cancellation ->
                        new BusOperations(bus).awaitRequest(resource.address(), new Deadline(timeout, cancellation)))
                .orElseThrow(() -> GpibException.failure(new Problem(
                        resource + " did not ask for service within " + timeout + ".",
                        "The instrument may need more time, or its service requests may be disabled.",
                        "Allow more time, or enable the request, which *SRE does on most instruments.",
                        ErrorCode.EABO)))
                .value();
    }

    synchronized void close() throws GpibException {
        if (!isClosed()) {
            closing.cancel();
            bus.release(resource.address(), new Cancellation());
        }
    }

    private <T> T whileOpen(Operation<T> operation) throws GpibException {
        if (isClosed()) {
            throw GpibException.badInput(resource + " is closed.", "Get the instrument again from an open Gpib.");
        }
        // Each operation has its own token, because an interrupt cancels the token and must not close the instrument.
        var cancellation = new Cancellation();
        try (Cancellation.Registration unused = closing.onCancel(cancellation::cancel)) {
            return operation.run(cancellation);
        }
    }

    private boolean isClosed() {
        return closing.isCancelled() || busClosed.getAsBoolean();
    }

    private interface Operation<T> {
        T run(Cancellation cancellation) throws GpibException;
    }
}
