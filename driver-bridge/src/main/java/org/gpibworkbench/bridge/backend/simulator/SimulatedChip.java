package org.gpibworkbench.bridge.backend.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.gpibworkbench.bridge.backend.ReadPreview;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.backend.adapter.ControllerChip;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Transfers data for a {@link SimulatedController}. It releases the bus's monitor while it waits, so that other
 * controllers can use the bus.
 */
final class SimulatedChip implements ControllerChip {
    static final Duration POLL_INTERVAL = Duration.ofMillis(5);

    private final SimulatedBus bus;
    private final SimulatedController controller;
    private boolean sawEoi;

    SimulatedChip(SimulatedBus bus, SimulatedController controller) {
        this.bus = bus;
        this.controller = controller;
    }

    @Override
    public Status status(int awaited) {
        synchronized (bus) {
            bus.flow();
            DeviceInterface port = controller.port();
            return controller
                    .takeEvents(awaited)
                    .with(StatusBit.END, controller.shadow() == SimulatedController.Shadow.ENDED)
                    .with(StatusBit.SRQI, controller.isInCharge() && bus.isAsserted(BusLine.SRQ, controller))
                    .with(StatusBit.LOK, port.isLockedOut())
                    .with(StatusBit.REM, port.isRemote())
                    .with(StatusBit.CIC, controller.isInCharge())
                    .with(StatusBit.ATN, bus.isAsserted(BusLine.ATN, controller))
                    .with(StatusBit.TACS, port.isTalker())
                    .with(StatusBit.LACS, port.isListener() || controller.shadow() != SimulatedController.Shadow.OFF);
        }
    }

    @Override
    public boolean canWriteTo(Address device) {
        synchronized (bus) {
            return controller.port().isTalker()
                    && bus.wasLastSent(AddressingCommands.route(ownAddress(), List.of(device)));
        }
    }

    @Override
    public boolean canReadFrom(Address device) {
        synchronized (bus) {
            return bus.wasLastSent(AddressingCommands.route(device, List.of(ownAddress())));
        }
    }

    @Override
    public void send(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        requireRole(DeviceInterface::isTalker, "talk");
        transmit(data, eoi, deadline);
    }

    @Override
    public Adapter.Received receive(int limit, Eos eos, Deadline deadline) throws AdapterException {
        requireRole(DeviceInterface::isListener, "listen");
        int clears = begin();
        var pieces = new ArrayList<Bytes>();
        var arrived = new AtomicReference<>(ReadPreview.Arrived.NOTHING);
        ReadPreview.offer(arrived::get);
        int room = limit;
        while (room > 0) {
            DataChunk chunk;
            synchronized (bus) {
                abortIfCleared(clears, pieces);
                chunk = bus.receive(controller, room, eos);
            }
            Bytes data = chunk.data();
            room -= data.length();
            if (data.isEmpty()) {
                deadline.pause(POLL_INTERVAL);
            } else {
                pieces.add(data);
                sawEoi = chunk.eoi();
                if (sawEoi || eos.endsRead(data.at(data.length() - 1))) {
                    return new Adapter.Received(Bytes.join(pieces), true);
                }
                arrived.accumulateAndGet(ReadPreview.Arrived.of(data), ReadPreview.Arrived::followedBy);
            }
            if (room > 0 && deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, Bytes.join(pieces));
            }
        }
        return new Adapter.Received(Bytes.join(pieces), false);
    }

    @Override
    public boolean sawEoi() {
        return sawEoi;
    }

    @Override
    public void takeAttention() {
        bus.takeAttention();
    }

    @Override
    public void standBy(boolean shadowHandshake) {
        synchronized (bus) {
            controller.setShadow(
                    shadowHandshake ? SimulatedController.Shadow.FOLLOWING : SimulatedController.Shadow.OFF);
            bus.standBy();
            bus.flow();
        }
    }

    @Override
    public void returnToLocal() {
        synchronized (bus) {
            controller.port().pressLocalKey();
        }
    }

    Address ownAddress() {
        synchronized (bus) {
            return controller.port().address();
        }
    }

    /** Writes to the current listeners. A listening controller holds off the handshake until it reads the bytes. */
    void transmit(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        int clears;
        synchronized (bus) {
            clears = begin();
            if (controller.isInCharge() && !bus.isAsserted(BusLine.NDAC, controller)) {
                throw new AdapterException(ErrorCode.ENOL, "");
            } else if (data.isEmpty()) {
                return; // EOI travels with a byte, so an empty write cannot end a message.
            } else if (controller.isInCharge() && !bus.anotherControllerListens(controller)) {
                bus.deliver(new DataChunk(data, eoi), controller);
                Optional<Problem> failure = bus.takeFailure();
                if (failure.isPresent()) {
                    throw new AdapterException(
                                    ErrorCode.EFSO, failure.get().toString().replace('\n', ' '))
                            .withCount(data.length());
                }
                return;
            }
            controller.offer(data, eoi);
        }
        while (!wasTaken(data.length(), clears, deadline)) {
            deadline.pause(POLL_INTERVAL);
        }
    }

    /**
     * Returns whether the listeners have accepted all of the offered data. If the transfer has failed, this discards
     * the remaining bytes and throws.
     */
    private boolean wasTaken(int length, int clears, Deadline deadline) throws AdapterException {
        synchronized (bus) {
            bus.flow();
            int taken = controller.taken();
            if (taken == length) {
                return true;
            }
            try {
                abortIfCleared(clears, List.of());
                if (taken > 0 && !controller.port().isTalker()) {
                    throw new AdapterException(ErrorCode.ENOL, "The controller stopped listening before the end.");
                } else if (deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                return false;
            } catch (AdapterException e) {
                controller.offer(Bytes.EMPTY, false);
                throw e.withCount(taken);
            }
        }
    }

    /**
     * Releases ATN if this board is controller-in-charge, and returns the number of device clears that it has received.
     */
    private int begin() {
        synchronized (bus) {
            if (controller.isInCharge()) {
                controller.setShadow(SimulatedController.Shadow.OFF);
                bus.standBy();
            }
            return controller.clears();
        }
    }

    private void abortIfCleared(int clears, List<Bytes> received) throws AdapterException {
        if (controller.clears() != clears) {
            controller.takeEvents(StatusBit.DCAS.mask());
            throw AdapterException.cleared(Bytes.join(received));
        }
    }

    private void requireRole(Predicate<DeviceInterface> role, String verb) throws AdapterException {
        synchronized (bus) {
            if (controller.isInCharge() && !role.test(controller.port())) {
                throw new AdapterException(ErrorCode.EADR, "The board has not been addressed to " + verb + ".");
            }
        }
    }
}
