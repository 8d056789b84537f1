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
 * <p>If it is the only controller on the bus and is not the system controller, the simulator assumes that another
 * computer is. That computer asserts REN, is controller-in-charge, and passes control on request.
 */
public final class SimulatedAdapter implements Adapter {
    /** The status byte with which the CIC protocol asks for control. */
    private static final int REQUEST_CONTROL_STATUS = 0x42;

    private final SimulatedBus bus;
    private final SimulatedController controller;
    private final SimulatedChip chip;
    private final Map<Option, Integer> options = new EnumMap<>(Map.of(Option.AUTOPOLL, 1, Option.TIMING, 2));

    /** Creates the bus's main board in its power-on state: at address 0, system controller and controller-in-charge. */
    public SimulatedAdapter(SimulatedBus bus) {
        this(bus, bus.switchOnBoard());
        options.put(Option.SC, 1);
    }

    private SimulatedAdapter(SimulatedBus bus, SimulatedController controller) {
        this.bus = bus;
        this.controller = controller;
        chip = new SimulatedChip(bus, controller);
        options.put(Option.PAD, chip.ownAddress().primary());
    }

    /** Connects a second computer's board, which is neither system controller nor controller-in-charge. */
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

    /**
     * Continues the last read with the bytes that its talker has ready. The talker is not addressed again, because that
     * makes some meters start a new reading.
     */
    public DataChunk readOn(int limit) {
        return bus.receive(controller, limit, Eos.OFF);
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        command(Bytes.of(BusCommand.SPE).concat(from(device)), deadline);
        try {
            return chip.receive(1, Eos.OFF, deadline).data().at(0);
        } finally {
            // Serial poll mode must end even after a timeout. Otherwise every later read would return status bytes.
            bus.command(controller, Bytes.of(BusCommand.SPD, BusCommand.UNT));
        }
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        sendAddressedCommand(device, BusCommand.SDC, deadline);
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        sendAddressedCommand(device, BusCommand.GET, deadline);
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        sendAddressedCommand(device, BusCommand.GTL, deadline);
    }

    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        command(AddressingCommands.NOBODY.concat(AddressingCommands.listen(addresses)), deadline);
        bus.standBy();
        boolean listening = bus.isAsserted(BusLine.NDAC, controller);
        bus.command(controller, Bytes.of(BusCommand.UNL));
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
        requireInCharge();
        if (!bus.command(controller, commands)) {
            throw new AdapterException(ErrorCode.EBUS, "No device on the simulated bus is switched on.");
        }
    }

    @Override
    public int lines(Deadline deadline) {
        int word = 0;
        for (BusLine line : BusLine.values()) {
            word |= line.encode(bus.isAsserted(line, controller));
        }
        return word;
    }

    @Override
    public boolean seesServiceRequest() {
        return bus.isAsserted(BusLine.SRQ, controller);
    }

    @Override
    public int parallelPoll(Deadline deadline) throws AdapterException {
        requireInCharge();
        return bus.parallelPoll(controller, isOn(Option.PPOLL_TIME));
    }

    @Override
    public boolean isInCharge() {
        synchronized (bus) {
            return controller.isInCharge();
        }
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        requireSystemControl();
        bus.interfaceClear(controller);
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
                controller.setInCharge(!isOn(Option.SC));
                return;
            }
            before = controller.statusByte();
            controller.setStatusByte(REQUEST_CONTROL_STATUS);
        }
        while (!isInCharge() && !deadline.isOver()) {
            deadline.pause(SimulatedChip.POLL_INTERVAL);
        }
        configure(Option.RSV, before, deadline);
        if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
    }

    @Override
    public int ask(Option option, Deadline deadline) {
        synchronized (bus) {
            return option == Option.RSV ? controller.statusByte() : option(option);
        }
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) {
        boolean releasesSystemControl = option == Option.SC && value == 0 && isOn(Option.SC);
        options.put(option, value);
        synchronized (bus) {
            DeviceInterface port = controller.port();
            switch (option) {
                case PAD, SAD -> port.moveTo(Address.ofPadSad(option(Option.PAD), option(Option.SAD)));
                case PP2, PPC ->
                    port.configureParallelPollLocally(
                            isOn(Option.PP2) ? OptionalInt.of(option(Option.PPC)) : OptionalInt.empty());
                case LON -> port.listenOnly(value != 0);
                case IST -> controller.setIndividualStatus(value != 0);
                case RSV -> controller.setStatusByte(value);
                case TIMING -> bus.setTiming(value);
                default -> {
                    // The other options are read where they are used. DMA has no visible effect on the bus.
                }
            }
            if (releasesSystemControl && !bus.hasSecondController()) {
                bus.handToAnotherComputer(controller);
            }
        }
    }

    private int option(Option option) {
        return option == Option.SC && !bus.maySystemControl(controller) ? 0 : options.getOrDefault(option, 0);
    }

    private boolean isOn(Option option) {
        return option(option) != 0;
    }

    private void requireInCharge() throws AdapterException {
        if (!isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
    }

    private void requireSystemControl() throws AdapterException {
        if (!isOn(Option.SC)) {
            throw new AdapterException(ErrorCode.ESAC, "");
        }
    }

    private void sendAddressedCommand(Address device, int command, Deadline deadline) throws AdapterException {
        command(to(device).concat(Bytes.of(command)), deadline);
    }

    private Bytes to(Address device) {
        return AddressingCommands.route(chip.ownAddress(), List.of(device));
    }

    private Bytes from(Address device) {
        return AddressingCommands.route(device, List.of(chip.ownAddress()));
    }
}
