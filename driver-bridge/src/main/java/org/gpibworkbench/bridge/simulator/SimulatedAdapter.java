package org.gpibworkbench.bridge.simulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.AdapterException;

/** The controller of a {@link SimulatedBus}. It sends the command bytes that a real board would. */
public final class SimulatedAdapter implements Adapter {
    private static final Address CONTROLLER = Address.of(0);
    private static final Bytes UNLISTEN = Bytes.of(BusCommand.UNL);
    private static final Bytes UNADDRESS = Bytes.of(BusCommand.UNT, BusCommand.UNL);

    private final SimulatedBus bus;

    public SimulatedAdapter(SimulatedBus bus) {
        this.bus = bus;
    }

    @Override
    public int address() {
        return CONTROLLER.primary();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        command(route(CONTROLLER, device), deadline);
        bus.standBy();
        if (!bus.isAsserted(BusLine.NDAC)) {
            throw new AdapterException(ErrorCode.ENOL, "");
        }
        // EOI travels with a byte, so an empty write cannot end a message.
        if (!data.isEmpty()) {
            bus.send(data, eoi);
        }
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        command(route(device, CONTROLLER), deadline);
        return receive(limit, eos, deadline);
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        command(Bytes.of(BusCommand.SPE).concat(route(device, CONTROLLER)), deadline);
        try {
            return receive(1, Eos.OFF, deadline).data().at(0);
        } finally {
            // Even after a timeout, or every later read would bring status bytes.
            bus.command(Bytes.of(BusCommand.SPD, BusCommand.UNT));
        }
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        tell(device, BusCommand.SDC, deadline);
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        tell(device, BusCommand.GET, deadline);
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        tell(device, BusCommand.GTL, deadline);
    }

    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        command(addresses.stream().map(SimulatedAdapter::listen).reduce(UNADDRESS, Bytes::concat), deadline);
        bus.standBy();
        boolean listening = bus.isAsserted(BusLine.NDAC);
        bus.command(UNLISTEN);
        return listening;
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException {
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        if (!bus.command(commands)) {
            throw new AdapterException(ErrorCode.EBUS, "No device is attached to the simulated bus.");
        }
    }

    @Override
    public int lines() {
        int word = 0;
        for (BusLine line : BusLine.values()) {
            word |= line.encode(bus.isAsserted(line));
        }
        return word;
    }

    @Override
    public void interfaceClear() {
        bus.interfaceClear();
    }

    @Override
    public void remoteEnable(boolean asserted) {
        bus.remoteEnable(asserted);
    }

    private void tell(Address device, int command, Deadline deadline) throws AdapterException {
        command(route(CONTROLLER, device).concat(Bytes.of(command)), deadline);
    }

    private Received receive(int limit, Eos eos, Deadline deadline) throws AdapterException {
        bus.standBy();
        var pieces = new ArrayList<Bytes>();
        int room = limit;
        while (room > 0) {
            Chunk chunk = bus.receive(room, eos);
            Bytes data = chunk.data();
            pieces.add(data);
            room -= data.length();
            if (data.isEmpty()) {
                // Devices act only when spoken to, so one that has fallen silent stays silent.
                deadline.await();
            } else if (chunk.eoi() || eos.endsRead(data.at(data.length() - 1))) {
                return new Received(join(pieces), true);
            }
            if (room > 0 && deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, join(pieces));
            }
        }
        return new Received(join(pieces), false);
    }

    private static Bytes join(List<Bytes> pieces) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        var joined = ByteBuffer.allocate(pieces.stream().mapToInt(Bytes::length).sum());
        pieces.forEach(piece -> joined.put(piece.toArray()));
        return Bytes.wrap(joined.array());
    }

    /** UNT is needed too: a module keeps talking when only its mainframe's primary address follows. */
    private static Bytes route(Address talker, Address listener) {
        return UNADDRESS.concat(addressing(BusCommand.TALK, talker)).concat(listen(listener));
    }

    private static Bytes listen(Address device) {
        return addressing(BusCommand.LISTEN, device);
    }

    private static Bytes addressing(int role, Address device) {
        int primary = role + device.primary();
        return device.secondary().isPresent() ? Bytes.of(primary, device.sad()) : Bytes.of(primary);
    }
}
