package org.gpibworkbench.bridge.backend.simulator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.backend.adapter.ControllerChip;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * A controller on a {@link SimulatedBus}. It sends the command bytes that a real board would.
 *
 * <p>When it is alone and is not the system controller, another computer is taken to be: that one holds REN, is in
 * charge, and passes control when asked.
 */
public final class SimulatedAdapter implements Adapter {
    /** The status byte with which the CIC protocol asks for control. */
    private static final int WANTS_CONTROL = 0x42;

    private final SimulatedBus bus;
    private final SimulatedController station;
    private final SimulatedChip chip;
    private final Map<Option, Integer> options = new EnumMap<>(Map.of(Option.AUTOPOLL, 1, Option.TIMING, 2));

    /** The bus's own board, just switched on: at address 0, system controller and in charge. */
    public SimulatedAdapter(SimulatedBus bus) {
        this(bus, bus.switchOnBoard());
        options.put(Option.SC, 1);
    }

    private SimulatedAdapter(SimulatedBus bus, SimulatedController station) {
        this.bus = bus;
        this.station = station;
        chip = new SimulatedChip(bus, station);
        options.put(Option.PAD, chip.own().primary());
    }

    /** Plugs in another computer's board, which is neither system controller nor in charge. */
    public static SimulatedAdapter secondController(SimulatedBus bus, int primary) {
        return new SimulatedAdapter(bus, bus.addController(Address.of(primary)));
    }

    @Override
    public String description() {
        return "the built-in simulator";
    }

    @Override
    public Optional<ControllerChip> chip() {
        return Optional.of(chip);
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        command(to(device), deadline);
        chip.transmit(data, eoi, deadline);
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        command(from(device), deadline);
        return chip.receive(limit, eos, deadline);
    }

    /** Takes what the talker of the last read has ready. Addressing it again would make some meters start afresh. */
    public DataChunk readOn(int limit) {
        return bus.receive(station, limit, Eos.OFF);
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        command(Bytes.of(BusCommand.SPE).concat(from(device)), deadline);
        try {
            return chip.receive(1, Eos.OFF, deadline).data().at(0);
        } finally {
            // Even after a timeout, or every later read would bring status bytes.
            bus.command(station, Bytes.of(BusCommand.SPD, BusCommand.UNT));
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
        command(AddressingCommands.NOBODY.concat(AddressingCommands.listen(addresses)), deadline);
        bus.standBy();
        boolean listening = bus.isAsserted(BusLine.NDAC, station);
        bus.command(station, Bytes.of(BusCommand.UNL));
        return listening;
    }

    @Override
    public boolean sendsCommands() {
        return true;
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException {
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        requireCharge();
        if (!bus.command(station, commands)) {
            throw new AdapterException(ErrorCode.EBUS, "No device on the simulated bus is switched on.");
        }
    }

    @Override
    public int lines(Deadline deadline) {
        int word = 0;
        for (BusLine line : BusLine.values()) {
            word |= line.encode(bus.isAsserted(line, station));
        }
        return word;
    }

    @Override
    public boolean seesServiceRequest() {
        return bus.isAsserted(BusLine.SRQ, station);
    }

    @Override
    public int parallelPoll(Deadline deadline) throws AdapterException {
        requireCharge();
        return bus.parallelPoll(station, isOn(Option.PPOLL_TIME));
    }

    @Override
    public boolean isInCharge() {
        synchronized (bus) {
            return station.isInCharge();
        }
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        requireSystemControl();
        bus.interfaceClear(station);
    }

    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        requireSystemControl();
        bus.remoteEnable(asserted);
    }

    @Override
    public void requestControl(Deadline deadline) throws AdapterException {
        if (!isOn(Option.CICPROT)) {
            return;
        }
        int before;
        synchronized (bus) {
            if (!bus.hasSecondController()) {
                station.setInCharge(!isOn(Option.SC));
                return;
            }
            before = station.statusByte();
            station.setStatusByte(WANTS_CONTROL);
        }
        while (!isInCharge() && !deadline.isOver()) {
            deadline.pause(SimulatedChip.GLANCE);
        }
        configure(Option.RSV, before, deadline);
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
    }

    @Override
    public int ask(Option option, Deadline deadline) {
        synchronized (bus) {
            return option == Option.RSV ? station.statusByte() : option(option);
        }
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) {
        boolean resigns = option == Option.SC && value == 0 && isOn(Option.SC);
        options.put(option, value);
        synchronized (bus) {
            DeviceInterface port = station.port();
            switch (option) {
                case PAD, SAD -> port.moveTo(Address.ofPadSad(option(Option.PAD), option(Option.SAD)));
                case PP2, PPC ->
                    port.answerPollsWith(isOn(Option.PP2) ? OptionalInt.of(option(Option.PPC)) : OptionalInt.empty());
                case LON -> port.listenOnly(value != 0);
                case IST -> station.setIndividualStatus(value != 0);
                case RSV -> station.setStatusByte(value);
                case TIMING -> bus.setTiming(value);
                default -> {
                    // The rest are consulted when they matter; DMA makes no difference that a bus could show.
                }
            }
            if (resigns && !bus.hasSecondController()) {
                bus.handToAnotherComputer(station);
            }
        }
    }

    private int option(Option option) {
        return option == Option.SC && !bus.maySystemControl(station) ? 0 : options.getOrDefault(option, 0);
    }

    private boolean isOn(Option option) {
        return option(option) != 0;
    }

    private void requireCharge() throws AdapterException {
        if (!isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
    }

    private void requireSystemControl() throws AdapterException {
        if (!isOn(Option.SC)) {
            throw new AdapterException(ErrorCode.ESAC, "");
        }
    }

    private void tell(Address device, int command, Deadline deadline) throws AdapterException {
        command(to(device).concat(Bytes.of(command)), deadline);
    }

    private Bytes to(Address device) {
        return AddressingCommands.route(chip.own(), List.of(device));
    }

    private Bytes from(Address device) {
        return AddressingCommands.route(device, List.of(chip.own()));
    }
}
