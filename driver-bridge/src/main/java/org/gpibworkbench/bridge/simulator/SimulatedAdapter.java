package org.gpibworkbench.bridge.simulator;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.AdapterException;

/**
 * The controller of a {@link SimulatedBus}. It sends the command bytes that a real board would.
 *
 * <p>When it is not the system controller, another computer is taken to be: that one holds REN, is in charge, and passes
 * control when asked.
 */
public final class SimulatedAdapter implements Adapter {
    private static final Duration GLANCE = Duration.ofMillis(5);
    private static final Bytes UNLISTEN = Bytes.of(BusCommand.UNL);
    private static final Bytes UNADDRESS = Bytes.of(BusCommand.UNT, BusCommand.UNL);

    private final SimulatedBus bus;
    private final Map<Option, Integer> options = new EnumMap<>(Map.of(
            Option.PAD,
            0,
            Option.SAD,
            0,
            Option.SC,
            1,
            Option.AUTOPOLL,
            1,
            Option.CICPROT,
            0,
            Option.TIMING,
            2,
            Option.PPOLL_TIME,
            0,
            Option.HS_CABLE_LENGTH,
            0));
    private boolean inCharge = true;
    private int announcedMetres;

    public SimulatedAdapter(SimulatedBus bus) {
        this.bus = bus;
    }

    @Override
    public String description() {
        return "the built-in simulator";
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        command(route(own(), device), deadline);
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
        command(route(device, own()), deadline);
        return receive(limit, eos, deadline);
    }

    /** Takes what the talker of the last read has ready. Addressing it again would make some meters start afresh. */
    public Chunk readOn(int limit) {
        return bus.receive(limit, Eos.OFF);
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        command(Bytes.of(BusCommand.SPE).concat(route(device, own())), deadline);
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
        requireCharge();
        if (!bus.command(announcement().concat(commands))) {
            throw new AdapterException(ErrorCode.EBUS, "No device is attached to the simulated bus.");
        }
    }

    @Override
    public int lines(Deadline deadline) {
        int word = 0;
        for (BusLine line : BusLine.values()) {
            word |= line.encode(bus.isAsserted(line));
        }
        return word;
    }

    @Override
    public boolean seesServiceRequest() {
        return bus.isAsserted(BusLine.SRQ);
    }

    @Override
    public int parallelPoll(Deadline deadline) throws AdapterException {
        requireCharge();
        return bus.parallelPoll(option(Option.PPOLL_TIME) != 0);
    }

    @Override
    public boolean isInCharge() {
        return inCharge;
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        requireSystemControl();
        bus.interfaceClear();
        inCharge = true;
    }

    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        requireSystemControl();
        bus.remoteEnable(asserted);
    }

    @Override
    public void requestControl(Deadline deadline) {
        inCharge |= option(Option.CICPROT) != 0;
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return options.containsKey(option) ? option(option) : Adapter.super.ask(option, deadline);
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) {
        if (option == Option.SC && value == 0 && option(Option.SC) != 0) {
            inCharge = false;
            bus.interfaceClear();
            bus.remoteEnable(true);
        }
        options.put(option, value);
        bus.setTiming(option(Option.TIMING));
    }

    private int option(Option option) {
        return options.getOrDefault(option, 0);
    }

    private Address own() {
        return Address.ofPadSad(option(Option.PAD), option(Option.SAD));
    }

    private void requireCharge() throws AdapterException {
        if (!inCharge) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
    }

    private void requireSystemControl() throws AdapterException {
        if (option(Option.SC) == 0) {
            throw new AdapterException(ErrorCode.ESAC, "");
        }
    }

    /** The bytes that tell HS488 devices of a new cable length, if there is one. */
    private Bytes announcement() {
        int metres = option(Option.HS_CABLE_LENGTH);
        if (metres == announcedMetres) {
            return Bytes.EMPTY;
        }
        announcedMetres = metres;
        return metres == 0 ? Bytes.of(BusCommand.CFE) : Bytes.of(BusCommand.CFE, BusCommand.SECONDARY + metres);
    }

    private void tell(Address device, int command, Deadline deadline) throws AdapterException {
        command(route(own(), device).concat(Bytes.of(command)), deadline);
    }

    private Received receive(int limit, Eos eos, Deadline deadline) throws AdapterException {
        bus.standBy();
        var pieces = new ArrayList<Bytes>();
        int room = limit;
        while (room > 0) {
            Chunk chunk = bus.receive(room, eos);
            Bytes data = chunk.data();
            room -= data.length();
            if (data.isEmpty()) {
                deadline.pause(GLANCE);
            } else {
                pieces.add(data);
                if (chunk.eoi() || eos.endsRead(data.at(data.length() - 1))) {
                    return new Received(join(pieces), true);
                }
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
