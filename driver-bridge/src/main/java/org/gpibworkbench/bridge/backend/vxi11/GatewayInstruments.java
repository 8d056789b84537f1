package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The instruments behind a gateway, each reached through a link of its own. */
final class GatewayInstruments {
    /** A serial poll that is not answered is repeated, and a cancellation takes effect between two attempts. */
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(750);

    private final DeviceLinks links;
    private final CoreChannel core;
    private final GatewayInterface port;
    private final Optional<GatewayBusControl> control;
    private final GatewayQuirks quirks;
    private final Vxi11Reader reader;

    GatewayInstruments(
            Vxi11ClientSession session,
            GatewayInterface port,
            Optional<GatewayBusControl> control,
            GatewayQuirks quirks,
            Vxi11Reader reader) {
        this.links = session.links();
        this.core = session.core();
        this.port = port;
        this.control = control;
        this.quirks = quirks;
        this.reader = reader;
    }

    /**
     * Writes a message, and reports to {@code progress} how many bytes the gateway has accepted so far. Unlike a read,
     * a write gets its whole timeout in one call, because continuing after a timeout could send bytes twice.
     */
    void write(Address device, Bytes data, boolean eoi, IntConsumer progress, Deadline deadline)
            throws IOException, AdapterException {
        reader.discard(device);
        OptionalInt split = eoi && quirks.poeAdapter() ? PoeWrites.finalPieceStart(data) : OptionalInt.empty();
        if (split.isPresent()) {
            writeFrom(0, device, data.slice(0, split.getAsInt()), false, progress, deadline);
        }
        writeFrom(split.orElse(0), device, data, eoi, progress, deadline);
    }

    Received read(Address device, int limit, Eos eos, Deadline deadline) throws IOException, AdapterException {
        return reader.read(device, linkName(device), limit, eos, deadline);
    }

    int serialPoll(Address device, Deadline deadline) throws IOException, AdapterException {
        String name = linkName(device);
        do {
            // A failure to create the link must not be mistaken for a failed poll.
            links.to(name, deadline);
            try {
                return links.call(name, deadline, link -> core.readStatusByte(link, POLL_TIMEOUT, deadline));
            } catch (Vxi11Exception e) {
                if (control.isPresent() && (e.error() == Vxi11Error.TIMEOUT || e.error() == Vxi11Error.IO)) {
                    control.get().endSerialPoll();
                }
                if (e.error() != Vxi11Error.TIMEOUT) {
                    throw e;
                }
            }
            deadline.pause(Vxi11Reader.RETRY_PAUSE);
        } while (!deadline.isOver());
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    void clear(Address device, Deadline deadline) throws IOException, AdapterException {
        reader.discard(device);
        links.run(linkName(device), deadline, link -> core.clear(link, deadline));
    }

    /**
     * Triggers an instrument and discards its buffered reply, because a trigger asks for a new one, as a write does.
     */
    void trigger(Address device, Deadline deadline) throws IOException, AdapterException {
        links.run(linkName(device), deadline, link -> core.trigger(link, deadline));
        reader.discard(device);
    }

    void remote(Address device, Deadline deadline) throws IOException, AdapterException {
        links.run(linkName(device), deadline, link -> core.remote(link, deadline));
    }

    void local(Address device, Deadline deadline) throws IOException, AdapterException {
        links.run(linkName(device), deadline, link -> core.local(link, deadline));
    }

    private void writeFrom(int start, Address device, Bytes data, boolean eoi, IntConsumer progress, Deadline deadline)
            throws IOException, AdapterException {
        String name = linkName(device);
        int maxPiece = Math.min(
                links.to(name, deadline).maxWriteSize(), quirks.poeAdapter() ? PoeWrites.MAX_PIECE : Integer.MAX_VALUE);
        int sent = start;
        while (true) {
            Bytes piece = data.slice(sent, sent + Math.min(maxPiece, data.length() - sent));
            boolean end = eoi && sent + piece.length() == data.length();
            Duration allowed = deadline.remaining();
            CoreChannel.WriteResult written =
                    links.call(name, deadline, link -> core.write(link, piece, end, deadline));
            if (quirks.poeAdapter() && PoeWrites.timedOut(allowed, deadline.remaining())) {
                throw new AdapterException(Vxi11Failures.unconfirmedWrite());
            }
            sent += written.count();
            progress.accept(sent);
            if (written.error() != 0 && sent == 0 && nothingListens(device, written.error(), deadline)) {
                throw new AdapterException(ErrorCode.ENOL, "");
            }
            Vxi11Exception.check(written.error());
            if (sent == data.length()) {
                return;
            } else if (written.count() == 0) {
                throw new AdapterException(
                        ErrorCode.EABO, "The gateway accepted no more of the message, and gave no reason.");
            } else if (deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
            }
        }
    }

    /**
     * Returns whether a failed write means that there is no listener, for which VXI-11 has no error. A write that fails
     * before its first byte is an I/O error on some gateways. On others it is a timeout, which a busy instrument causes
     * too.
     */
    private boolean nothingListens(Address device, int error, Deadline deadline) throws IOException {
        return switch (Vxi11Error.of(error)) {
            case IO, NOT_ACCESSIBLE -> true;
            case TIMEOUT ->
                !deadline.isCancelled() && control.isPresent() && control.get().isVacant(device);
            default -> false;
        };
    }

    private String linkName(Address device) throws AdapterException {
        if (control.isPresent() && !control.get().isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        } else if (quirks.ignoresSecondaries() && device.secondary().isPresent()) {
            throw AdapterException.unable("use secondary addresses");
        }
        return port.nameOf(device);
    }
}
