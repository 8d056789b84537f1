package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.Adapter.Received;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;
import org.gpibworkbench.bridge.vxi11.CoreChannel.DeviceLink;

/** The instruments behind a gateway, each reached through a link of its own. */
final class Instruments {
    /**
     * A gateway cannot be relied on to abort a call, so a long wait is made of calls this short, and a cancellation
     * takes effect between two of them.
     */
    private static final Duration SLICE = Duration.ofMillis(750);

    /** Keeps a gateway that gives up at once, whatever it is told, from being called without a break. */
    private static final Duration BREATHER = Duration.ofMillis(10);

    private final Session session;
    private final CoreChannel core;
    private final GpibInterface port;
    private final Optional<BusControl> control;
    private final Map<Address, Inbox> inboxes = new HashMap<>();

    Instruments(Session session, GpibInterface port, Optional<BusControl> control) {
        this.session = session;
        this.core = session.core();
        this.port = port;
        this.control = control;
    }

    /**
     * Tells {@code progress} how many bytes the gateway has taken so far. Unlike a read, a write gets its whole timeout
     * in one call: after a timeout, going on could send bytes twice.
     */
    void write(Address device, Bytes data, boolean eoi, IntConsumer progress, Deadline deadline)
            throws IOException, AdapterException {
        inboxes.remove(device);
        DeviceLink link = link(device, deadline);
        int sent = 0;
        while (true) {
            int end = sent + Math.min(link.longestWrite(), data.length() - sent);
            CoreChannel.Written written =
                    core.write(link, data.slice(sent, end), eoi && end == data.length(), deadline);
            sent += written.count();
            progress.accept(sent);
            if (written.error() != 0 && sent == 0 && nothingListens(device, written.error(), deadline)) {
                throw new AdapterException(ErrorCode.ENOL, "");
            }
            Refusal.check(written.error());
            if (sent == data.length()) {
                return;
            } else if (written.count() == 0) {
                throw new AdapterException(
                        ErrorCode.EABO, "The gateway took no more of the message, and gave no reason.");
            } else if (deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
            }
        }
    }

    /** After a failure, what did arrive is left for {@link #salvage}. */
    Received read(Address device, int limit, Eos eos, Deadline deadline) throws IOException, AdapterException {
        Inbox inbox = inboxes.computeIfAbsent(device, unused -> new Inbox());
        Optional<Received> left = inbox.take(limit, eos);
        if (left.isPresent()) {
            return left.get();
        }
        DeviceLink link = link(device, deadline);
        do {
            CoreChannel.Piece piece = core.read(link, eos, SLICE, deadline);
            if (inbox.add(piece.data(), piece.eoi() && piece.error() == 0, limit, eos)) {
                return inbox.take(limit, eos).orElseThrow();
            } else if (piece.error() != DeviceError.TIMEOUT.number()) {
                Refusal.check(piece.error());
            }
            if (piece.data().isEmpty()) {
                deadline.pause(BREATHER);
            }
        } while (!deadline.isOver());
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    /** Takes the bytes that a failed read had received. */
    Bytes salvage(Address device, int limit) {
        Inbox inbox = inboxes.get(device);
        return inbox == null ? Bytes.EMPTY : inbox.takeUpTo(limit);
    }

    int serialPoll(Address device, Deadline deadline) throws IOException, AdapterException {
        do {
            DeviceLink link = link(device, deadline);
            try {
                return core.readStatusByte(link, SLICE, deadline);
            } catch (Refusal e) {
                if (control.isPresent() && (e.error() == DeviceError.TIMEOUT || e.error() == DeviceError.IO)) {
                    control.get().endSerialPoll();
                }
                if (e.error() != DeviceError.TIMEOUT) {
                    throw e;
                }
            }
            deadline.pause(BREATHER);
        } while (!deadline.isOver());
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    void clear(Address device, Deadline deadline) throws IOException, AdapterException {
        inboxes.remove(device);
        core.clear(link(device, deadline), deadline);
    }

    /** A trigger asks for a new reply, just as a write does. */
    void trigger(Address device, Deadline deadline) throws IOException, AdapterException {
        inboxes.remove(device);
        core.trigger(link(device, deadline), deadline);
    }

    void local(Address device, Deadline deadline) throws IOException, AdapterException {
        core.local(link(device, deadline), deadline);
    }

    void discardUnread() {
        inboxes.clear();
    }

    /**
     * VXI-11 has no error for it. A write that fails before its first byte is an I/O error on some gateways, and on
     * others a timeout, which a busy instrument causes too.
     */
    private boolean nothingListens(Address device, int error, Deadline deadline) throws IOException {
        return switch (DeviceError.of(error)) {
            case IO, NOT_ACCESSIBLE -> true;
            case TIMEOUT ->
                !deadline.isCancelled() && control.isPresent() && control.get().isVacant(device);
            default -> false;
        };
    }

    private DeviceLink link(Address device, Deadline deadline) throws IOException, AdapterException {
        if (control.isPresent() && !control.get().isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
        return session.links().to(port.nameOf(device), deadline);
    }
}
