package org.gpibworkbench.bridge.backend.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private final SimulatedController board = new SimulatedController(Address.of(0));
    private final List<SimulatedController> controllers = new ArrayList<>(List.of(board));

    /** The devices that are powered on. */
    private List<DeviceInterface> devices = List.of();
    /** The {@link #devices}, followed by the controllers' own interfaces. */
    private List<DeviceInterface> ports = List.of(board.port());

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
        listPorts();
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
        controllers.add(added);
        listPorts();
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
            first = first.isPresent() ? first : failure;
        }
        return first;
    }

    synchronized boolean hasSecondController() {
        return controllers.size() > 1;
    }

    /** Returns whether an instrument is free to take the bus, because no computer controls it. */
    synchronized boolean isUncontrolled() {
        return fault != BusFault.NOT_SYSTEM_CONTROLLER
                && controllers.stream().noneMatch(SimulatedController::isInCharge);
    }

    synchronized boolean hasTalker() {
        return talker().isPresent();
    }

    synchronized boolean isPoweredOn(DeviceInterface device) {
        return devices.contains(device);
    }

    /**
     * Sends the command bytes of an instrument that has taken the bus to plot. Only the boards receive them, because the
     * demo bench has a power supply at the plotter's address.
     */
    synchronized void commandControllers(Bytes commands) {
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i);
            controllers.forEach(each -> each.port().command(command));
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
                : ports.stream()
                        .filter(each -> each != poller.port())
                        .mapToInt(DeviceInterface::parallelPoll)
                        .reduce(0, (a, b) -> a | b);
    }

    /** Asserts ATN and sends command bytes. Returns whether any device accepted them. */
    synchronized boolean command(SimulatedController sender, Bytes commands) {
        if (board.port().address().primary() != boardAddressAtPlacement) {
            placeFaultyInstruments();
        }
        takeAttention();
        boolean taken = isAsserted(BusLine.NDAC, sender);
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i);
            cable.command(command);
            for (DeviceInterface port : ports) {
                port.command(command);
            }
            if ((command & 0x7F) == BusCommand.TCT) {
                // If the talker is not a controller, no controller is in charge afterwards and ATN is released.
                controllers.forEach(each -> each.setInCharge(each.port().isTalker()));
                attention = controllers.stream().anyMatch(SimulatedController::isInCharge);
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
        controllers.forEach(each -> each.setShadow(SimulatedController.Shadow.OFF));
    }

    /** Releases ATN, which leaves the bus to the talker and the listeners. */
    synchronized void standBy() {
        attention = false;
        devices.forEach(DeviceInterface::standBy);
    }

    /**
     * Delivers data to every listener except the given controller, and returns the data as it arrives over the cable.
     */
    synchronized DataChunk deliver(DataChunk sent, SimulatedController except) {
        return deliver(sent, each -> each != except.port());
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
                        && controllers.stream()
                                .noneMatch(
                                        each -> each.isInCharge() && each.port().isListener()));
        if (!received.data().isEmpty() || !drivesTransfer) {
            return received;
        }
        return talker(each -> each != reader.port())
                .map(talker -> deliver(talker.talk(limit, eos), reader))
                .orElse(DataChunk.SILENCE);
    }

    /**
     * Transfers data from the talker to the listening devices, if the transfer does not depend on a controller's read.
     */
    synchronized void flow() {
        plotKeys.values().forEach(SimulatedPlotKey::advance);
        if (attention
                || controllers.stream()
                        .anyMatch(each ->
                                each.port().isListener() || each.shadow() == SimulatedController.Shadow.ENDED)) {
            return;
        }
        List<SimulatedController> shadows = controllers.stream()
                .filter(each -> each.shadow() == SimulatedController.Shadow.FOLLOWING)
                .toList();
        Optional<DeviceInterface> talker = talker();
        if (talker.isEmpty() || (shadows.isEmpty() && ports.stream().noneMatch(DeviceInterface::isListener))) {
            return;
        }
        for (int i = 0; i < MAX_CHUNKS_PER_FLOW; i++) {
            DataChunk chunk = deliver(talker.get().talk(Integer.MAX_VALUE, Eos.OFF), each -> true);
            if (chunk.eoi()) {
                shadows.forEach(each -> each.setShadow(SimulatedController.Shadow.ENDED));
            }
            if (chunk.eoi() || chunk.data().isEmpty()) {
                return;
            }
        }
    }

    synchronized boolean anotherControllerListens(SimulatedController sender) {
        return hasSecondController()
                && controllers.stream()
                        .anyMatch(each -> each != sender && each.port().isListener());
    }

    /** Pulses IFC, after which this controller is in charge and holds ATN. */
    synchronized void interfaceClear(SimulatedController sender) {
        takeAttention();
        lastSent = Bytes.EMPTY;
        ports.forEach(DeviceInterface::interfaceClear);
        controllers.forEach(each -> each.setInCharge(each == sender));
    }

    synchronized void remoteEnable(boolean asserted) {
        remoteEnabled = asserted;
        // A device enters remote when it is addressed while REN is asserted, so it has to be addressed again.
        lastSent = Bytes.EMPTY;
        ports.forEach(each -> each.remoteEnable(asserted));
    }

    /**
     * Returns whether a line is asserted between transfers, as one controller senses it. While ATN is asserted, every
     * other device holds NDAC as it waits for a byte; otherwise only the listeners do.
     */
    synchronized boolean isAsserted(BusLine line, SimulatedController observer) {
        return switch (line) {
            case ATN -> attention;
            case REN -> remoteEnabled;
            case NDAC -> fault == BusFault.NDAC_HELD || isNdacHeldByOtherThan(observer.port());
            case SRQ -> fault == BusFault.SRQ_STUCK_UNCLAIMED || isServiceRequested();
            case DAV, NRFD, IFC, EOI -> false;
        };
    }

    private boolean isNdacHeldByOtherThan(DeviceInterface observer) {
        for (DeviceInterface port : ports) {
            if (port != observer && (attention || port.isListener())) {
                return true;
            }
        }
        return false;
    }

    private boolean isServiceRequested() {
        for (DeviceInterface port : ports) {
            if (port.device().requestsService()) {
                return true;
            }
        }
        return false;
    }

    private DataChunk deliver(DataChunk sent, Predicate<DeviceInterface> isCandidate) {
        var arriving = new DataChunk(cable.carry(sent.data()), sent.eoi());
        for (DeviceInterface port : ports) {
            if (!arriving.data().isEmpty() && port.isListener() && isCandidate.test(port)) {
                port.device().listen(arriving.data(), arriving.eoi());
            }
        }
        return arriving;
    }

    private Optional<DeviceInterface> talker() {
        return talker(each -> true);
    }

    /** Returns the talker. An instrument that is plotting from its key comes before one that was left addressed. */
    private Optional<DeviceInterface> talker(Predicate<DeviceInterface> isCandidate) {
        for (SimulatedPlotKey key : plotKeys.values()) {
            if (key.talker().isPresent()) {
                return key.talker();
            }
        }
        for (DeviceInterface port : ports) {
            if (port.isTalker() && isCandidate.test(port)) {
                return Optional.of(port);
            }
        }
        return Optional.empty();
    }

    private void placeFaultyInstruments() {
        boardAddressAtPlacement = board.port().address().primary();
        faultyInstruments = FaultyInstrument.createFor(fault, interfaces.keySet(), boardAddressAtPlacement);
        faultyInstruments.forEach(each -> each.remoteEnable(remoteEnabled));
        listPorts();
        lastSent = Bytes.EMPTY;
    }

    private void listPorts() {
        devices = fault == BusFault.NOTHING_POWERED || fault == BusFault.SHARED_ADDRESS
                ? faultyInstruments
                : Stream.concat(interfaces.values().stream(), faultyInstruments.stream())
                        .toList();
        ports = Stream.concat(devices.stream(), controllers.stream().map(SimulatedController::port))
                .toList();
    }

    private DeviceInterface at(Address address) {
        DeviceInterface found = interfaces.get(address);
        if (found == null) {
            throw new IllegalArgumentException("There is no device at " + address);
        }
        return found;
    }
}
