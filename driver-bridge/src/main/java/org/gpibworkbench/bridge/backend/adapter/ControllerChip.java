package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The part of an adapter that a plug-in board has and a network or serial one hides: data moves with no addressing,
 * and the board has a state on the bus like any device. {@link Adapter}'s rules on threads and deadlines apply.
 */
public interface ControllerChip {
    /**
     * The board-level bits of the status word, and END once a shadow handshake has seen the end of a message.
     *
     * @param awaited a wait's mask: DTAS and DCAS are forgotten once they have been reported to a wait for them
     */
    Status status(int awaited);

    /** Whether the last command bytes left the board talking to this device alone. */
    boolean canWriteTo(Address device);

    /** Whether the last command bytes left this device talking to the board alone. */
    boolean canReadFrom(Address device);

    /** Writes as the talker. In charge it gives EADR unless it is that; otherwise it waits to be addressed. */
    void send(Bytes data, boolean eoi, Deadline deadline) throws AdapterException;

    /** Reads as a listener. In charge it gives EADR unless it is one; otherwise it waits to be addressed. */
    Adapter.Received receive(int limit, Eos eos, Deadline deadline) throws AdapterException;

    /** Whether EOI came with the last byte that was read, here or through the adapter. */
    boolean sawEoi();

    /** Asserts ATN. The board is in charge. */
    void takeAttention();

    /** Releases ATN. The board is in charge. With a shadow handshake it follows the transfer, and halts it at END. */
    void standBy(boolean shadowHandshake);

    /** Leaves the remote state, unless that is locked. */
    void returnToLocal();
}
