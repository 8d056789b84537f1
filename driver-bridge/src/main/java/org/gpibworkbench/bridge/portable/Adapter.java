package org.gpibworkbench.bridge.portable;

import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * One bus, seen from its controller. {@link PortableDriver} builds NI-488.2 on this, and calls it from one thread at a
 * time with arguments that are already checked.
 *
 * <p>Methods address their device themselves, because network and serial adapters do. One that blocks ends when its
 * deadline is over, with {@link AdapterException#deadlineOver}. An adapter declares what it can do by the default
 * methods that it overrides; the rest fail with ECAP.
 */
public interface Adapter extends AutoCloseable {
    /** The controller's own primary address. */
    int address();

    /** Writes every byte, with EOI on the last if asked. Fails with ENOL if nothing listens. */
    void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException;

    /** Reads until EOI, the EOS byte or the limit. On a failure, the bytes that did arrive are in the exception. */
    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException;

    /** Returns the device's status byte. */
    int serialPoll(Address device, Deadline deadline) throws AdapterException;

    /** Sends Selected Device Clear. */
    void clear(Address device, Deadline deadline) throws AdapterException;

    /** Sends Group Execute Trigger. */
    void trigger(Address device, Deadline deadline) throws AdapterException;

    /** Sends Go To Local. */
    void local(Address device, Deadline deadline) throws AdapterException;

    /** Addresses these to listen together, without data, and tells whether any does. EBUS if nothing is powered. */
    default boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("test for listeners");
    }

    /** Sends bytes with ATN asserted, and leaves it asserted. EBUS if nothing is powered. */
    default void command(Bytes commands, Deadline deadline) throws AdapterException {
        throw AdapterException.unable("send command bytes");
    }

    /** Returns the control lines as an {@code iblines} word. */
    default int lines() throws AdapterException {
        throw AdapterException.unable("sense the control lines");
    }

    /** Pulses IFC. */
    default void interfaceClear() throws AdapterException {
        throw AdapterException.unable("pulse IFC");
    }

    /** Asserts or releases REN. */
    default void remoteEnable(boolean asserted) throws AdapterException {
        throw AdapterException.unable("drive REN");
    }

    /** Releases the connection, if there is one. */
    @Override
    default void close() {}

    /**
     * What a read brought.
     *
     * @param end whether EOI or the EOS byte ended it, rather than the limit
     */
    record Received(Bytes data, boolean end) {}
}
