package org.gpibworkbench.bridge.backend.vxi11;

import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.ADDRESS_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.ATN_CONTROL;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.BUS_ADDRESS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.BUS_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.IFC_CONTROL;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.IN_CHARGE_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.MAX_COMMAND_BYTES;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.NDAC_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.REN_CONTROL;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.REN_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.SEND_COMMAND;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.SRQ_STATUS;
import static org.gpibworkbench.bridge.protocol.vxi11.Vxi11.SYSTEM_CONTROLLER_STATUS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Controls the bus through the device_docmd commands of VXI-11.2. The gateway's address and controller status are read
 * only once, because every query needs them.
 */
final class GatewayBusControl {

    private static final Bytes UNADDRESS = Bytes.of(BusCommand.UNL, BusCommand.UNT);
    private static final Bytes END_POLL = Bytes.of(BusCommand.SPD, BusCommand.UNT);

    /** How long devices that were not addressed have to release NDAC once ATN is released. */
    private static final Duration SETTLING_TIME = Duration.ofMillis(2);

    /** The timeout of a cleanup step, which runs even when the operation's own deadline is over. */
    private static final Duration CLEANUP_TIMEOUT = Duration.ofMillis(500);

    private final Vxi11ClientSession session;
    private final String name;
    private final boolean systemController;
    private boolean inCharge;
    private int address;

    private GatewayBusControl(Vxi11ClientSession session, String name, Deadline deadline) throws IOException {
        this.session = session;
        this.name = name;
        address = status(ADDRESS_STATUS, deadline);
        if (!Address.inRange(address)) {
            throw Vxi11Exception.notSupported();
        }
        systemController = status(SYSTEM_CONTROLLER_STATUS, deadline) != 0;
        inCharge = status(IN_CHARGE_STATUS, deadline) != 0;
    }

    /** Returns the bus control, or empty if the gateway does not support it. The test causes no bus traffic. */
    static Optional<GatewayBusControl> of(Vxi11ClientSession session, GatewayInterface port, Deadline deadline)
            throws IOException {
        try {
            return port.linkable()
                    ? Optional.of(new GatewayBusControl(session, port.name(), deadline))
                    : Optional.empty();
        } catch (Vxi11Exception e) {
            if (e.isTemporary()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    int address() {
        return address;
    }

    boolean isSystemController() {
        return systemController;
    }

    boolean isInCharge() {
        return inCharge;
    }

    void moveTo(int primary, Deadline deadline) throws IOException {
        docmd(BUS_ADDRESS, Integer.BYTES, Bytes.of(0, 0, 0, primary), deadline);
        address = primary;
    }

    void command(Bytes commands, Deadline deadline) throws IOException {
        int sent = 0;
        do {
            int end = Math.min(commands.length(), sent + MAX_COMMAND_BYTES);
            docmd(SEND_COMMAND, Byte.BYTES, commands.slice(sent, end), deadline);
            sent = end;
        } while (sent < commands.length());
    }

    /** Returns the states of REN, SRQ and NDAC. No other line can be sensed. */
    int lines(Deadline deadline) throws IOException {
        return BusLine.REN.encode(status(REN_STATUS, deadline) != 0)
                | BusLine.SRQ.encode(status(SRQ_STATUS, deadline) != 0)
                | BusLine.NDAC.encode(status(NDAC_STATUS, deadline) != 0);
    }

    void interfaceClear(Deadline deadline) throws IOException {
        docmd(IFC_CONTROL, Byte.BYTES, Bytes.EMPTY, deadline);
        inCharge = true;
    }

    void remoteEnable(boolean asserted, Deadline deadline) throws IOException {
        docmd(REN_CONTROL, asserted ? 1 : 0, deadline);
    }

    /**
     * Sends Serial Poll Disable. After a failed poll an E2050 stays in serial poll mode, in which every read would
     * return status bytes.
     */
    void endSerialPoll() throws IOException {
        cleanUp(deadline -> command(END_POLL, deadline));
    }

    /**
     * Tests for listeners. It holds the interface's lock, so that no other client's command bytes come between its
     * steps.
     */
    boolean anyListens(List<Address> addresses, Deadline deadline) throws IOException {
        boolean locked = lock(deadline);
        boolean listening;
        try {
            command(addressing(addresses), deadline);
            docmd(ATN_CONTROL, 0, deadline);
            Deadline.after(SETTLING_TIME).pause(SETTLING_TIME);
            listening = status(NDAC_STATUS, deadline) != 0;
        } catch (Vxi11Exception e) {
            endListenerTest(locked);
            throw e;
        }
        endListenerTest(locked);
        return listening;
    }

    /**
     * Returns whether it is certain that nothing listens at an address. It is called after a timeout, and so has a
     * deadline of its own.
     */
    boolean isVacant(Address device) throws IOException {
        try {
            return !anyListens(List.of(device), Deadline.after(CLEANUP_TIMEOUT));
        } catch (Vxi11Exception cannotTell) {
            return false;
        }
    }

    /**
     * Returns the command bytes that address the listeners. The gateway's own talk address should be unnecessary, but
     * the test is known to fail without it.
     */
    private Bytes addressing(List<Address> listeners) {
        var commands = new ByteArrayOutputStream();
        commands.write(BusCommand.TALK + address);
        for (Address listener : listeners) {
            commands.write(BusCommand.LISTEN + listener.primary());
            listener.secondary().ifPresent(secondary -> commands.write(BusCommand.SECONDARY + secondary));
        }
        return UNADDRESS.concat(Bytes.wrap(commands.toByteArray()));
    }

    /** Locks the interface, and returns false if the gateway does not support locks. */
    private boolean lock(Deadline deadline) throws IOException {
        try {
            session.links().run(name, deadline, link -> session.core().lock(link, deadline));
            return true;
        } catch (Vxi11Exception e) {
            if (e.error() != Vxi11Error.NOT_SUPPORTED) {
                throw e;
            }
            return false;
        }
    }

    private void endListenerTest(boolean locked) throws IOException {
        cleanUp(deadline -> command(UNADDRESS, deadline));
        if (locked) {
            cleanUp(deadline ->
                    session.links().run(name, deadline, link -> session.core().unlock(link, deadline)));
        }
    }

    private static void cleanUp(Step step) throws IOException {
        try {
            step.run(Deadline.after(CLEANUP_TIMEOUT));
        } catch (Vxi11Exception e) {
            // The caller needs the result of the operation itself, not that of the cleanup.
        }
    }

    private int status(int selector, Deadline deadline) throws IOException {
        Bytes answer = docmd(BUS_STATUS, selector, deadline);
        if (answer.length() < Short.BYTES) {
            // Some servers report success for every command, and execute none.
            throw Vxi11Exception.notSupported();
        }
        return answer.at(0) << Byte.SIZE | answer.at(1);
    }

    private Bytes docmd(int command, int value, Deadline deadline) throws IOException {
        return docmd(command, Short.BYTES, Bytes.of(0, value), deadline);
    }

    private Bytes docmd(int command, int width, Bytes data, Deadline deadline) throws IOException {
        return session.links().call(name, deadline, link -> session.core().docmd(link, command, width, data, deadline));
    }

    private interface Step {
        void run(Deadline deadline) throws IOException;
    }
}
