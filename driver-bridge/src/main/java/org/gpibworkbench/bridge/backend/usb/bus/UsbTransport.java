package org.gpibworkbench.bridge.backend.usb.bus;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * What one family of USB adapter does on the bus. It addresses nothing by itself. One thread at a time uses it.
 *
 * <p>An {@link AdapterException} is a failure on the bus, after which the adapter is ready for the next request. After a
 * {@link UsbException}, the adapter has to be opened again.
 */
public interface UsbTransport {
    /** The value of {@link Option#TIMING} with which an adapter opens. */
    int DEFAULT_TIMING = 2;

    /** The time that command bytes get, however short the timeout of the operation that they belong to. */
    Duration MIN_COMMAND_TIME = Duration.ofMillis(500);

    /** Discards what an earlier program left unfinished, and resets the adapter as system controller at address 0. */
    void open() throws UsbException;

    /** Sets the receiver of warnings about results that may not be what they seem. */
    void reportTo(Consumer<Problem> warnings);

    /** Returns the serial number that {@code ibask} reports, or 0. */
    default int serialNumber() {
        return 0;
    }

    /** Returns false if the adapter has to be opened again although no request has failed. */
    default boolean isInSync() {
        return true;
    }

    /** Whether ATN is asserted. This causes no I/O. */
    boolean hasAttention();

    /** Sends bytes with ATN asserted, and leaves it so. Fails with EBUS if no device accepts them. */
    void command(Bytes commands, Deadline deadline) throws AdapterException, UsbException;

    /**
     * Releases ATN and sends data to the addressed listeners. Fails with ENOL if there are none. As a device, the
     * adapter waits until the controller addresses it to talk.
     *
     * @param readdress repeats the addressing, for an adapter that may need it before it has moved any byte
     */
    void send(Bytes data, boolean eoi, Deadline deadline, Step readdress) throws AdapterException, UsbException;

    /**
     * Releases ATN and receives the next piece of a reply. The piece may be shorter than the limit, or empty, whether the
     * deadline is over or not.
     */
    Piece receive(int limit, Eos eos, Deadline deadline) throws AdapterException, UsbException;

    /** Ends a series of calls of {@link #receive}, whether it succeeded or not. */
    default void endReceiving() throws UsbException {}

    UsbBusLines lines() throws UsbException;

    void takeAttention() throws AdapterException, UsbException;

    void standBy() throws AdapterException, UsbException;

    /** Whether {@link #standBy} may leave this adapter unusable until it is unplugged. */
    default boolean isStandbyHarmful() {
        return false;
    }

    /** Runs the adapter's own listener test, if it has one. The addressing is unknown afterwards. */
    default Optional<Boolean> probe(Address device) throws AdapterException, UsbException {
        return Optional.empty();
    }

    int parallelPoll() throws AdapterException, UsbException;

    void interfaceClear() throws AdapterException, UsbException;

    void remoteEnable(boolean asserted) throws UsbException;

    void setAddress(Address own) throws AdapterException, UsbException;

    /** Sets the T1 delay to a value of {@link Option#TIMING}. */
    void setTiming(int timing) throws UsbException;

    /** Leaves the role of controller for another. */
    void enter(AdapterRole role) throws AdapterException, UsbException;

    /** Makes the adapter the system controller again, with its address and timing. IFC has to follow. */
    void resumeControl() throws UsbException;

    /**
     * Puts the adapter's chip into reset, which releases every line.
     *
     * @param inSync false if replies may be waiting, which have to be discarded first
     */
    void shutDown(boolean inSync) throws UsbException;

    /**
     * Part of a reply.
     *
     * @param end whether EOI or the EOS byte came with its last byte
     * @param eoi whether EOI did
     */
    record Piece(Bytes data, boolean end, boolean eoi) {}

    /** Some work on the bus. */
    interface Step {
        void run() throws AdapterException, UsbException;
    }
}
