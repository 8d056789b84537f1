package org.gpibworkbench.bridge.backend.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.PlotKey;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * A simulated IEEE 488 bus: the cable and the devices on it. The public methods model what a person can do at the
 * bench, and may be called from any thread. Controllers use the bus through {@link SimulatedAdapter}. No method blocks.
 */
public final class SimulatedBus {
    /** The most chunks that one call of {@link #flow} transfers, so that an endless talker cannot block the caller. */
    private static final int MAX_CHUNKS_PER_FLOW = 64;

    private final Map<Address, DeviceInterface> interfaces = new TreeMap<>();
    private final Map<Address, SimulatedPlotKey> plotKeys = new TreeMap<>();
    private final SimulatedCable cable = new SimulatedCable();
    private final List<SimulatedController> secondControllers = new ArrayList<>();
    private final SimulatedController board = new SimulatedController(Address.of(0));
    private Consumer<Bytes> analyser = commands -> {};
    private Bytes lastSent = Bytes.EMPTY;
    private boolean extended;
    private boolean attention;
    private boolean remoteEnabled;
    private BusFault fault = BusFault.NONE;
    private List<DeviceInterface> faultyInstruments = List.of();
    /** The board's primary address at the time when the faulty instruments were given their addresses. */
    private int boardAddressAtPlacement;

    /**
     * Connects a device. A device without a secondary address ignores secondary address bytes, and so responds at every
     * secondary address.
     */
    public synchronized void attach(Address address, SimulatedDevice device) {
        var added = new DeviceInterface(address, device);
        added.remoteEnable(remoteEnabled);
        if (interfaces.putIfAbsent(address, added) != null) {
            throw new IllegalArgumentException("There is already a device at " + address);
        }
        if (device instanceof PlottingDevice plotting) {
            plotKeys.put(address, new SimulatedPlotKey(this, board, added, plotting));
        }
        lastSent = Bytes.EMPTY;
    }

    /** Passes all subsequent command bytes to a bus analyser, which must not block. */
    public synchronized void watchCommands(Consumer<Bytes> newAnalyser) {
        analyser = newAnalyser;
    }

    /** Returns whether the device at this address is in the remote state, with its front panel disabled. */
    public synchronized boolean isRemote(Address address) {
        return at(address).isRemote();
    }

    /** Presses the Local key of the device at this address. The key has no effect during local lockout. */
    public synchronized void pressLocalKey(Address address) {
        at(address).pressLocalKey();
    }

    /** Presses the PLOT key of the {@link PlottingDevice} at this address, as {@link PlotKey#press} describes. */
    public synchronized void pressPlotKey(Address address) throws GpibException {
        SimulatedPlotKey key = plotKeys.get(address);
        if (key == null) {
            throw new IllegalArgumentException("There is no device with a PLOT key at " + address);
        }
        Optional<Problem> refusal = key.press(PlotKey.PLOTTER_ADDRESS);
        if (refusal.isPresent()) {
            throw GpibException.failure(refusal.get());
        }
    }

    /** Replaces the current fault with another. The devices keep their state. */
    public synchronized void setFault(BusFault newFault) {
        if (newFault == fault) {
            return;
        }
        fault = newFault;
        placeFaultyInstruments();
        if (fault == BusFault.NOT_SYSTEM_CONTROLLER) {
            handToAnotherComputer(board);
        }
    }

    /**
     * Sets the total cable length. Data is corrupted if the bus timing is too fast for this length, or if the
     * configured HS488 cable length is shorter.
     */
    public synchronized void setCableLength(int metres) {
        cable.setLength(metres);
    }

    /** Puts the devices behind a bus extender, which takes longer than the standard 2 µs to answer a parallel poll. */
    public synchronized void insertExtender() {
        extended = true;
    }

    /**
     * Resets the bus's main board to address 0 and returns it. The board becomes controller-in-charge unless a fault
     * prevents that.
     */
    synchronized SimulatedController switchOnBoard() {
        board.port().moveTo(Address.of(0));
        board.setInCharge(maySystemControl(board));
        lastSent = Bytes.EMPTY;
        return board;
    }

    synchronized SimulatedController addController(Address address) {
        var added = new SimulatedController(address);
        added.port().remoteEnable(remoteEnabled);
        secondControllers.add(added);
        return added;
    }

    synchronized boolean maySystemControl(SimulatedController controller) {
        return controller != board || fault != BusFault.NOT_SYSTEM_CONTROLLER;
    }

    /** Transfers control from this controller to another computer, which is not modelled and which asserts REN. */
    synchronized void handToAnotherComputer(SimulatedController controller) {
        interfaceClear(controller);
        remoteEnable(true);
        controller.setInCharge(false);
    }

    /** Returns and clears the reason why a device could not process the data that it just received, if there is one. */
    synchronized Optional<Problem> takeFailure() {
        Optional<Problem> first = Optional.empty();
        for (DeviceInterface each : interfaces.values()) {
            Optional<Problem> failure = each.device().takeFailure();
            first = first.or(() -> failure);
        }
        return first;
    }

    synchronized boolean hasSecondController() {
        return !secondControllers.isEmpty();
    }

    /** Returns whether an instrument is free to take the bus, because no computer controls it. */
    synchronized boolean isUncontrolled() {
        return fault != BusFault.NOT_SYSTEM_CONTROLLER && controllers().noneMatch(SimulatedController::isInCharge);
    }

    synchronized boolean hasTalker() {
        return talkerAmong(allInterfaces()).isPresent();
    }

    synchronized boolean isPoweredOn(DeviceInterface device) {
        return devices().anyMatch(each -> each == device);
    }

    /**
     * Sends the command bytes of an instrument that has taken the bus to plot. Only the boards receive them, because the
     * demo bench has a power supply at the plotter's address.
     */
    synchronized void commandControllers(Bytes commands) {
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i);
            controllers().forEach(each -> each.port().command(command));
        }
        analyser.accept(commands);
    }

    synchronized void setTiming(int timing) {
        cable.setTiming(timing);
    }

    /** Returns the state of the data lines at the end of a parallel poll of standard or prolonged duration. */
    synchronized int parallelPoll(SimulatedController poller, boolean prolonged) {
        takeAttention();
        return extended && !prolonged
                ? 0
                : allExcept(poller).mapToInt(DeviceInterface::parallelPoll).reduce(0, (a, b) -> a | b);
    }

    /** Asserts ATN and sends command bytes. Returns whether any device accepted them. */
    synchronized boolean command(SimulatedController sender, Bytes commands) {
        if (board.port().address().primary() != boardAddressAtPlacement) {
            placeFaultyInstruments();
        }
        takeAttention();
        boolean taken = isAsserted(BusLine.NDAC, sender);
        List<DeviceInterface> ports = allInterfaces().toList();
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i);
            cable.command(command);
            ports.forEach(port -> port.command(command));
            if ((command & 0x7F) == BusCommand.TCT) {
                // If the talker is not a controller, no controller is in charge afterwards and ATN is released.
                controllers().forEach(each -> each.setInCharge(each.port().isTalker()));
                attention = controllers().anyMatch(SimulatedController::isInCharge);
            }
        }
        lastSent = commands;
        analyser.accept(commands);
        return taken;
    }

    /**
     * Returns whether these were the last command bytes sent, and every device that is now on the bus received them.
     */
    synchronized boolean wasLastSent(Bytes commands) {
        return lastSent.equals(commands);
    }

    /** Asserts ATN, which halts any transfer. */
    synchronized void takeAttention() {
        attention = true;
        plotKeys.values().forEach(SimulatedPlotKey::stop);
        controllers().forEach(each -> each.setShadow(SimulatedController.Shadow.OFF));
    }

    /** Releases ATN, which leaves the bus to the talker and the listeners. */
    synchronized void standBy() {
        attention = false;
        devices().forEach(DeviceInterface::standBy);
    }

    /**
     * Delivers data to every listener except the given controller, and returns the data as it arrives over the cable.
     */
    synchronized DataChunk deliver(DataChunk sent, SimulatedController except) {
        return deliver(sent, allExcept(except));
    }

    /**
     * Returns the next bytes for a listening controller. If the controller-in-charge is also a listener, its reads
     * drive the transfer and this controller gets only the bytes that it has buffered.
     */
    synchronized DataChunk receive(SimulatedController reader, int limit, Eos eos) {
        plotKeys.values().forEach(SimulatedPlotKey::advance);
        DataChunk received = reader.takeReceived(limit, eos);
        boolean drivesTransfer = reader.isInCharge()
                || (!attention
                        && reader.port().isListener()
                        && controllers()
                                .noneMatch(
                                        each -> each.isInCharge() && each.port().isListener()));
        if (!received.data().isEmpty() || !drivesTransfer) {
            return received;
        }
        return talkerAmong(allExcept(reader))
                .map(talker -> deliver(talker.talk(limit, eos), reader))
                .orElse(DataChunk.SILENCE);
    }

    /**
     * Transfers data from the talker to the listening devices, if the transfer does not depend on a controller's read.
     */
    synchronized void flow() {
        plotKeys.values().forEach(SimulatedPlotKey::advance);
        if (attention
                || controllers()
                        .anyMatch(each ->
                                each.port().isListener() || each.shadow() == SimulatedController.Shadow.ENDED)) {
            return;
        }
        List<SimulatedController> shadows = controllers()
                .filter(each -> each.shadow() == SimulatedController.Shadow.FOLLOWING)
                .toList();
        Optional<DeviceInterface> talker = talkerAmong(allInterfaces());
        if (talker.isEmpty() || (shadows.isEmpty() && allInterfaces().noneMatch(DeviceInterface::isListener))) {
            return;
        }
        for (int i = 0; i < MAX_CHUNKS_PER_FLOW; i++) {
            DataChunk chunk = deliver(talker.get().talk(Integer.MAX_VALUE, Eos.OFF), allInterfaces());
            if (chunk.eoi()) {
                shadows.forEach(each -> each.setShadow(SimulatedController.Shadow.ENDED));
            }
            if (chunk.eoi() || chunk.data().isEmpty()) {
                return;
            }
        }
    }

    synchronized boolean anotherControllerListens(SimulatedController sender) {
        return controllers().anyMatch(each -> each != sender && each.port().isListener());
    }

    /** Pulses IFC, after which this controller is in charge and holds ATN. */
    synchronized void interfaceClear(SimulatedController sender) {
        takeAttention();
        lastSent = Bytes.EMPTY;
        allInterfaces().forEach(DeviceInterface::interfaceClear);
        controllers().forEach(each -> each.setInCharge(each == sender));
    }

    synchronized void remoteEnable(boolean asserted) {
        remoteEnabled = asserted;
        // A device enters remote when it is addressed while REN is asserted, so it has to be addressed again.
        lastSent = Bytes.EMPTY;
        allInterfaces().forEach(each -> each.remoteEnable(asserted));
    }

    /**
     * Returns whether a line is asserted between transfers, as one controller senses it. While ATN is asserted, every
     * other device holds NDAC as it waits for a byte; otherwise only the listeners do.
     */
    synchronized boolean isAsserted(BusLine line, SimulatedController observer) {
        return switch (line) {
            case ATN -> attention;
            case REN -> remoteEnabled;
            case NDAC ->
                fault == BusFault.NDAC_HELD || allExcept(observer).anyMatch(each -> attention || each.isListener());
            case SRQ ->
                fault == BusFault.SRQ_STUCK_UNCLAIMED
                        || allInterfaces().anyMatch(each -> each.device().requestsService());
            case DAV, NRFD, IFC, EOI -> false;
        };
    }

    private DataChunk deliver(DataChunk sent, Stream<DeviceInterface> candidates) {
        var arriving = new DataChunk(cable.carry(sent.data()), sent.eoi());
        if (!arriving.data().isEmpty()) {
            candidates
                    .filter(DeviceInterface::isListener)
                    .forEach(each -> each.device().listen(arriving.data(), arriving.eoi()));
        }
        return arriving;
    }

    /** Returns the talker. An instrument that is plotting from its key comes before one that was left addressed. */
    private Optional<DeviceInterface> talkerAmong(Stream<DeviceInterface> candidates) {
        for (SimulatedPlotKey key : plotKeys.values()) {
            if (key.talker().isPresent()) {
                return key.talker();
            }
        }
        return candidates.filter(DeviceInterface::isTalker).findFirst();
    }

    private void placeFaultyInstruments() {
        boardAddressAtPlacement = board.port().address().primary();
        faultyInstruments = FaultyInstrument.createFor(fault, interfaces.keySet(), boardAddressAtPlacement);
        faultyInstruments.forEach(each -> each.remoteEnable(remoteEnabled));
        lastSent = Bytes.EMPTY;
    }

    /** Returns the devices that are powered on. */
    private Stream<DeviceInterface> devices() {
        return fault == BusFault.NOTHING_POWERED || fault == BusFault.SHARED_ADDRESS
                ? faultyInstruments.stream()
                : Stream.concat(interfaces.values().stream(), faultyInstruments.stream());
    }

    private Stream<SimulatedController> controllers() {
        return Stream.concat(Stream.of(board), secondControllers.stream());
    }

    private Stream<DeviceInterface> allInterfaces() {
        return Stream.concat(devices(), controllers().map(SimulatedController::port));
    }

    private Stream<DeviceInterface> allExcept(SimulatedController controller) {
        return allInterfaces().filter(each -> each != controller.port());
    }

    private DeviceInterface at(Address address) {
        DeviceInterface found = interfaces.get(address);
        if (found == null) {
            throw new IllegalArgumentException("There is no device at " + address);
        }
        return found;
    }
}
