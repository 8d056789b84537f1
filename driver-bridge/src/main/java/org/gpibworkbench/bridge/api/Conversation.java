package org.gpibworkbench.bridge.api;

import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.bench.Bus;
import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Request;
import org.gpibworkbench.bridge.bench.Transfer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;

/** What an {@link Instrument} shares with its copies: the way to the address, and whether that is still open. */
final class Conversation {
    private final Resource resource;
    private final Bus bus;
    private final BooleanSupplier busClosed;
    private final Cancellation closing = new Cancellation();

    Conversation(Resource resource, Bus bus, BooleanSupplier busClosed) {
        this.resource = resource;
        this.bus = bus;
        this.busClosed = busClosed;
    }

    Resource resource() {
        return resource;
    }

    /** Returns the reply, which is empty for a write. */
    Bytes exchange(Request request, MessageSettings settings) throws GpibException {
        if (isClosed()) {
            throw GpibException.badInput(resource + " is closed.", "Ask an open Gpib for it again.");
        }
        // An interrupt can cancel a token, and that must cost one exchange rather than close the instrument.
        var cancellation = new Cancellation();
        try (Cancellation.Registration unused = closing.onCancel(cancellation::cancel)) {
            Transfer last = bus.exchange(resource.address(), request, settings, transfer -> {}, cancellation);
            Bytes received = last.direction() == Transfer.Direction.READ ? last.data() : Bytes.EMPTY;
            if (last.problem().isPresent()) {
                throw GpibException.failure(last.problem().get(), received);
            }
            return received;
        }
    }

    synchronized void close() throws GpibException {
        if (!isClosed()) {
            closing.cancel();
            bus.release(resource.address(), new Cancellation());
        }
    }

    private boolean isClosed() {
        return closing.isCancelled() || busClosed.getAsBoolean();
    }
}
