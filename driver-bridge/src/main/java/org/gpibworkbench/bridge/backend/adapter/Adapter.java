package org.gpibworkbench.bridge.backend.adapter;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.PollingBackoff;

/**
 * One connection to one bus, seen from its controller. {@link AdapterDriver} builds NI-488.2 on this interface, and
 * calls it from one thread at a time with arguments that are already validated.
 *
 * <p>Each method addresses its device itself, as network and serial adapters do. A method that blocks fails with {@link
 * AdapterException#deadlineOver} when its deadline is over, or as soon afterwards as it can leave the adapter in a
 * usable state. An adapter declares its capabilities by overriding default methods; the others fail with ECAP.
 *
 * <p>An adapter never reconnects and never repeats a write. If its connection is lost or out of sync, the call fails
 * with EDVR, and so does every later call.
 */
public interface Adapter extends AutoCloseable {
    /** Returns the model and firmware, as far as they are known, in a form that can follow the word "through". */
    String description();

    /** Sets the listener for the adapter's warnings. This is called once, straight after connecting. */
    default void reportTo(AdapterListener listener) {}

    /**
     * Returns false once the connection is known to be lost, so that a new one is made. It sends nothing and never
     * blocks.
     */
    default boolean isConnected() {
        return true;
    }

    /**
     * Writes every byte, with EOI on the last if requested. Fails with ENOL if the adapter can detect that nothing
     * listens.
     */
    void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException;

    /**
     * Reads until EOI, the EOS byte or the limit. On a failure, the bytes that did arrive are in the exception. An adapter
     * that has bytes before the read ends passes them to {@link ReadPreview#offer}.
     */
    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException;

    /** Returns the device's status byte. A device that does not answer gives a timeout. */
    int serialPoll(Address device, Deadline deadline) throws AdapterException;

    /** Sends Selected Device Clear. */
    void clear(Address device, Deadline deadline) throws AdapterException;

    /** Sends Group Execute Trigger. */
    void trigger(Address device, Deadline deadline) throws AdapterException;

    /** Sends Go To Local. */
    void local(Address device, Deadline deadline) throws AdapterException;

    /**
     * Asserts REN and addresses a device to listen, without sending data. Only an adapter without {@link #command}
     * needs to implement this.
     */
    default void remote(Address device, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("put an instrument in remote without sending it a message");
    }

    /**
     * Addresses devices to listen, without sending data, and returns whether any does. The list holds one address, or
     * all the secondary addresses of one primary address. Fails with EBUS if no device is powered.
     */
    default boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("test for listeners");
    }

    /** Whether {@link #anyListens} has to use serial polls, which miss some instruments. */
    default boolean findsListenersByPoll() {
        return false;
    }

    /** Whether the adapter supports {@link #command}, so that a call which needs it can be refused before it starts. */
    default boolean sendsCommands() {
        return false;
    }

    /** Sends bytes with ATN asserted, and leaves ATN asserted. Fails with EBUS if no device is powered. */
    default void command(Bytes commands, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("send command bytes");
    }

    /** Returns the control lines as an {@code iblines} word. */
    default int lines(Deadline deadline) throws AdapterException {
        throw AdapterException.unable("sense the control lines");
    }

    /**
     * Whether SRQ is known to be asserted without any I/O. It is false for an adapter that needs I/O to find out, or
     * that polls by itself.
     */
    default boolean seesServiceRequest() {
        return false;
    }

    /** Whether SRQ is asserted. This may need an exchange with the adapter. */
    default boolean isServiceRequested(Deadline deadline) throws AdapterException {
        int lines = lines(deadline);
        if (!BusLine.SRQ.isSensedIn(lines)) {
            throw AdapterException.unable("sense SRQ");
        }
        return BusLine.SRQ.isAssertedIn(lines);
    }

    /**
     * Waits until SRQ is asserted, and returns false if the timeout passes first. It polls no device, so the request
     * stays pending. The default samples {@link #isServiceRequested}, which fails with ECAP if SRQ cannot be sensed. An
     * adapter whose hardware reports SRQ by itself overrides this, and must also notice a line that is asserted already.
     */
    default boolean awaitServiceRequest(Deadline deadline) throws AdapterException {
        var backoff = new PollingBackoff(deadline);
        do {
            if (isServiceRequested(ServiceRequestWaits.forOneSample(deadline))) {
                return true;
            }
        } while (backoff.again());
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        return false;
    }

    /**
     * Whether the adapter may answer SRQ with serial polls of its own, so that only {@link #serialPoll} shows that a
     * device requested service.
     */
    default boolean pollsByItself(Deadline deadline) throws AdapterException {
        return false;
    }

    /** Returns the adapter's controller chip, if it gives access to one. */
    default Optional<ControllerChip> chip() {
        return Optional.empty();
    }

    /** Whether the adapter supports {@link #listen}, and so accepts {@link Option#LON}. */
    default boolean canListen() {
        return chip().isPresent();
    }

    /**
     * Reads as a listener, without addressing a talker. While {@link Option#LON} is on, it receives all data on the bus,
     * such as a talk-only instrument's. While another controller is in charge, it receives the data that is addressed
     * to its own {@link Option#PAD}. The read ends and fails as {@link #read} does.
     */
    default Received listen(int limit, Eos eos, Deadline deadline) throws AdapterException {
        return chip().orElseThrow(() -> AdapterException.unable("read without addressing a device"))
                .receive(limit, eos, deadline);
    }

    /**
     * Writes as the talker, without addressing a listener. While another controller is in charge, the data goes out when
     * that controller addresses the adapter to talk. An adapter that {@linkplain #canListen can listen} supports this.
     */
    default void talk(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        chip().orElseThrow(() -> AdapterException.unable("write without addressing a device"))
                .send(data, eoi, deadline);
    }

    /** Returns the eight data lines during a parallel poll. */
    default int parallelPoll(Deadline deadline) throws AdapterException {
        throw AdapterException.unable("run a parallel poll");
    }

    /** Whether the adapter is the controller in charge, and so may send command bytes. This causes no I/O. */
    default boolean isInCharge() {
        return true;
    }

    /** Pulses IFC, which makes the adapter controller in charge. Fails with ESAC unless it is the system controller. */
    default void interfaceClear(Deadline deadline) throws AdapterException {
        throw AdapterException.unable("pulse IFC");
    }

    /** Asserts or releases REN. Fails with ESAC unless the adapter is the system controller. */
    default void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("drive REN");
    }

    /** Whether the adapter keeps REN asserted at all times, and so does not support {@link #remoteEnable}. */
    default boolean alwaysAssertsRen() {
        return false;
    }

    /** Asks the controller in charge to pass control, if the CIC protocol is on. Otherwise it does nothing. */
    default void requestControl(Deadline deadline) throws AdapterException {}

    /** Reads an option that {@linkplain Option#belongsToHardware belongs to the hardware}. */
    default int ask(Option option, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("report this setting");
    }

    /** Changes an option that belongs to the hardware. The change lasts at least as long as this connection. */
    default void configure(Option option, int value, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("change this setting");
    }

    /** Leaves the adapter ready for the next client, even after a failure, and closes the connection. */
    @Override
    default void close() {}

    /**
     * The result of a read.
     *
     * @param end whether EOI or the EOS byte ended it, rather than the limit
     */
    record Received(Bytes data, boolean end) {}
}
