package org.gpibworkbench.bridge.backend.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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

/** Moves a {@link SimulatedController}'s data. It holds the bus's monitor only between pauses, so other controllers can act. */
final class SimulatedChip implements ControllerChip {
    static final Duration GLANCE = Duration.ofMillis(5);

    private final SimulatedBus bus;
    private final SimulatedController station;
    private boolean sawEoi;

    SimulatedChip(SimulatedBus bus, SimulatedController station) {
        this.bus = bus;
        this.station = station;
    }

    @Override
    public Status status(int awaited) {
        synchronized (bus) {
            bus.flow();
            DeviceInterface port = station.port();
            return station.takeEvents(awaited)
                    .with(StatusBit.END, station.shadow() == SimulatedController.Shadow.ENDED)
                    .with(StatusBit.SRQI, station.isInCharge() && bus.isAsserted(BusLine.SRQ, station))
                    .with(StatusBit.LOK, port.isLockedOut())
                    .with(StatusBit.REM, port.isRemote())
                    .with(StatusBit.CIC, station.isInCharge())
                    .with(StatusBit.ATN, bus.isAsserted(BusLine.ATN, station))
                    .with(StatusBit.TACS, port.isTalker())
                    .with(StatusBit.LACS, port.isListener() || station.shadow() != SimulatedController.Shadow.OFF);
        }
    }

    @Override
    public boolean canWriteTo(Address device) {
        synchronized (bus) {
            return station.port().isTalker() && bus.wasLastSent(AddressingCommands.route(own(), List.of(device)));
        }
    }

    @Override
    public boolean canReadFrom(Address device) {
        synchronized (bus) {
            return bus.wasLastSent(AddressingCommands.route(device, List.of(own())));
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
        int room = limit;
        while (room > 0) {
            DataChunk chunk;
            synchronized (bus) {
                abortIfCleared(clears, pieces);
                chunk = bus.receive(station, room, eos);
            }
            Bytes data = chunk.data();
            room -= data.length();
            if (data.isEmpty()) {
                deadline.pause(GLANCE);
            } else {
                pieces.add(data);
                sawEoi = chunk.eoi();
                if (sawEoi || eos.endsRead(data.at(data.length() - 1))) {
                    return new Adapter.Received(join(pieces), true);
                }
            }
            if (room > 0 && deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, join(pieces));
            }
        }
        return new Adapter.Received(join(pieces), false);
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
            station.setShadow(shadowHandshake ? SimulatedController.Shadow.FOLLOWING : SimulatedController.Shadow.OFF);
            bus.standBy();
            bus.flow();
        }
    }

    @Override
    public void returnToLocal() {
        synchronized (bus) {
            station.port().pressLocalKey();
        }
    }

    Address own() {
        synchronized (bus) {
            return station.port().address();
        }
    }

    /** Writes to whoever listens. A listening controller holds the bytes off until it reads them. */
    void transmit(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        int clears;
        synchronized (bus) {
            clears = begin();
            if (station.isInCharge() && !bus.isAsserted(BusLine.NDAC, station)) {
                throw new AdapterException(ErrorCode.ENOL, "");
            } else if (data.isEmpty()) {
                return; // EOI travels with a byte, so an empty write cannot end a message.
            } else if (station.isInCharge() && !bus.anotherControllerListens(station)) {
                bus.deliver(new DataChunk(data, eoi), station);
                Optional<Problem> failure = bus.takeFailure();
                if (failure.isPresent()) {
                    throw new AdapterException(
                                    ErrorCode.EFSO, failure.get().toString().replace('\n', ' '))
                            .withCount(data.length());
                }
                return;
            }
            station.offer(data, eoi);
        }
        while (!wasTaken(data.length(), clears, deadline)) {
            deadline.pause(GLANCE);
        }
    }

    /** Whether the whole offer has been taken. If it never will be, the rest is withdrawn. */
    private boolean wasTaken(int length, int clears, Deadline deadline) throws AdapterException {
        synchronized (bus) {
            bus.flow();
            int taken = station.taken();
            if (taken == length) {
                return true;
            }
            try {
                abortIfCleared(clears, List.of());
                if (taken > 0 && !station.port().isTalker()) {
                    throw new AdapterException(ErrorCode.ENOL, "The controller stopped listening before the end.");
                } else if (deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                return false;
            } catch (AdapterException e) {
                station.offer(Bytes.EMPTY, false);
                throw e.withCount(taken);
            }
        }
    }

    /** Releases ATN if that is this board's to do, and returns how often it has been cleared so far. */
    private int begin() {
        synchronized (bus) {
            if (station.isInCharge()) {
                station.setShadow(SimulatedController.Shadow.OFF);
                bus.standBy();
            }
            return station.clears();
        }
    }

    private void abortIfCleared(int clears, List<Bytes> received) throws AdapterException {
        if (station.clears() != clears) {
            station.takeEvents(StatusBit.DCAS.mask());
            throw AdapterException.cleared(join(received));
        }
    }

    private void requireRole(Predicate<DeviceInterface> role, String verb) throws AdapterException {
        synchronized (bus) {
            if (station.isInCharge() && !role.test(station.port())) {
                throw new AdapterException(ErrorCode.EADR, "The board has not been addressed to " + verb + ".");
            }
        }
    }

    private static Bytes join(List<Bytes> pieces) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        var joined = ByteBuffer.allocate(pieces.stream().mapToInt(Bytes::length).sum());
        pieces.forEach(piece -> joined.put(piece.toArray()));
        return Bytes.wrap(joined.array());
    }
}
