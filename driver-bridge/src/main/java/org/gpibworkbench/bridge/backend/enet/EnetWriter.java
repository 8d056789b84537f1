package org.gpibworkbench.bridge.backend.enet;

import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Sends data or command bytes in pieces. When a piece times out, it continues with the bytes that the box did not send.
 */
final class EnetWriter {
    private EnetWriter() {}

    static void send(Bytes data, Deadline deadline, Sender sender) throws AdapterException {
        int sent = 0;
        try {
            while (sent < data.length()) {
                Bytes piece = data.slice(sent, sent + Math.min(data.length() - sent, EnetTimeouts.MAX_TRANSFER_BYTES));
                EnetReply reply = sender.send(piece, sent + piece.length() == data.length());
                sent += (int) Math.min(reply.count(), piece.length());
                requireConsistentCount(reply, piece);
                if (sent < data.length() && deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
            }
        } catch (AdapterException e) {
            throw e.result().failedWith(ErrorCode.EDVR)
                    ? e
                    : new AdapterException(e.result().withCount(sent));
        }
    }

    /**
     * Fails if the count disagrees with the status, because continuing from it could send bytes to the instrument
     * twice.
     */
    private static void requireConsistentCount(EnetReply reply, Bytes piece) throws AdapterException {
        boolean stalled = reply.timedOut() && reply.count() < piece.length();
        if (!stalled && reply.orThrow().count() != piece.length()) {
            throw new AdapterException(
                    ErrorCode.EABO,
                    "The GPIB-ENET reported sending " + reply.count() + " bytes of " + piece.length()
                            + ", and gave no reason.");
        }
    }

    interface Sender {
        EnetReply send(Bytes piece, boolean isLast) throws AdapterException;
    }
}
