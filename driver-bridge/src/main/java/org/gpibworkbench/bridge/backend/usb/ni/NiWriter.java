package org.gpibworkbench.bridge.backend.usb.ni;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.usb.bus.BusFailures;
import org.gpibworkbench.bridge.backend.usb.bus.TransferStopper;
import org.gpibworkbench.bridge.backend.usb.bus.UsbTransport;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Sends data through an NI adapter. No byte that has reached the bus is ever sent again. */
final class NiWriter {
    /** Longer writes have not been tried on every unit. */
    private static final int PIECE = 16_384;

    /** The longest write there is, for a unit on which each piece without EOI goes unconfirmed. */
    private static final int MAX_PIECE = 65_535;

    /** On some units the first write after plugging in times out with nothing sent, and the second one works. */
    private static final Timeout FIRST_WRITE_TIMEOUT = Timeout.T300MS;

    /** How long to wait for the reply to a write without EOI, while the unit is not known to send one. */
    private static final Duration UNCERTAIN_REPLY_WAIT = Duration.ofMillis(500);

    private final NiLink link;
    private final Consumer<Problem> warnings;
    private boolean hasWritten;
    private WritesWithoutEoi withoutEoi;

    NiWriter(NiLink link, NiVariant variant, Consumer<Problem> warnings) {
        this.link = link;
        this.warnings = warnings;
        this.withoutEoi = variant == NiVariant.HS ? WritesWithoutEoi.UNTRIED : WritesWithoutEoi.ANSWERED;
    }

    /** Sends data. As a device, the adapter waits for the controller to address it to talk. */
    void send(Bytes data, boolean eoi, boolean asDevice, Deadline deadline, UsbTransport.Step readdress)
            throws AdapterException, UsbException {
        int sent = 0;
        boolean confirmed = true;
        // The last piece is still tried after the deadline if the adapter itself has wasted the time.
        boolean mayOverrun = true;
        try {
            while (sent < data.length()) {
                if (deadline.isCancelled() || (deadline.isOver() && !mayOverrun) || !link.isInSync()) {
                    throw BusFailures.writeUnfinished(deadline, sent);
                }
                int length =
                        Math.min(data.length() - sent, withoutEoi == WritesWithoutEoi.UNANSWERED ? MAX_PIECE : PIECE);
                boolean isFirst = !hasWritten;
                Optional<NiStatus> status =
                        sendPiece(data.slice(sent, sent + length), eoi && sent + length == data.length(), deadline);
                int moved = status.isPresent() ? status.get().sentOf(length) : length;
                sent += moved;
                confirmed &= status.isPresent() || sent == data.length();
                mayOverrun = status.isEmpty() ? eoi && data.length() - sent <= MAX_PIECE : isFirst && moved == 0;
                if (status.isEmpty()) {
                    requireListener(sent - moved);
                    if (sent == data.length()) {
                        throw unconfirmed(sent);
                    }
                } else if (asDevice && status.get().awaitsController()) {
                    deadline.pause(NiTransport.DEVICE_POLL_INTERVAL);
                } else if (!status.get().ranNormally()) {
                    throw status.get().failure(sent);
                } else if (isFirst && moved == 0 && !deadline.isCancelled() && link.isInSync()) {
                    readdress.run();
                }
            }
        } finally {
            if (!confirmed) {
                warnings.accept(new Problem(
                        "A long message was sent, but the adapter did not confirm all of it.",
                        "Some GPIB-USB-HS units carry out a write without EOI but never report its result. A message of"
                                + " more than 16,384 bytes starts with such a write.",
                        "Check that the instrument has acted on it."));
            }
        }
    }

    /** Returns the adapter's report, or empty for a write without EOI that it does not answer. */
    private Optional<NiStatus> sendPiece(Bytes piece, boolean eoi, Deadline deadline) throws UsbException {
        Deadline allowed = TransferStopper.forTransfer(deadline);
        Timeout timeout = hasWritten ? Timeout.covering(allowed.remaining()) : FIRST_WRITE_TIMEOUT;
        hasWritten = true;
        boolean expectsReply = eoi || withoutEoi == WritesWithoutEoi.ANSWERED;
        Optional<Bytes> reply = link.exchange(
                NiMessages.write(piece, eoi, timeout),
                allowed,
                expectsReply ? NiLink.replyTimeout(timeout) : UNCERTAIN_REPLY_WAIT);
        if (reply.isEmpty() && !expectsReply) {
            withoutEoi = WritesWithoutEoi.UNANSWERED;
            link.drain();
            return Optional.empty();
        }
        NiStatus status = NiReplies.status(reply.orElseThrow(UsbException::unanswered), NiMessages.WRITE);
        if (!eoi && status.error() == NiStatus.NO_ERROR) {
            withoutEoi = WritesWithoutEoi.ANSWERED;
        }
        return Optional.of(status);
    }

    private static AdapterException unconfirmed(int sent) {
        return new AdapterException(
                        ErrorCode.EABO,
                        "The message was sent, but the adapter did not confirm it. Some GPIB-USB-HS units never report the"
                                + " result of a write without EOI. Send messages with EOI, and check that the instrument"
                                + " has acted on this one.")
                .withCount(sent);
    }

    /** Checks what can be checked of a write that was not answered: that the adapter is alive, and that a device listens. */
    private void requireListener(int sent) throws AdapterException, UsbException {
        if (!link.lines().showsAcceptor()) {
            throw BusFailures.noListener(sent);
        }
    }

    /** What is known about this unit's replies to writes without EOI. Nothing in its descriptors tells. */
    private enum WritesWithoutEoi {
        UNTRIED,
        ANSWERED,
        UNANSWERED
    }
}
