package org.gpibworkbench.bridge.backend.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * The cable and the devices on it. The public methods are what a person at the bench can do, from any thread; the
 * controllers' side is {@link SimulatedAdapter}. Nothing here blocks.
 */
public final class SimulatedBus {
    /** How many runs of bytes pass between two devices at each look, so that an endless talker cannot block. */
    private static final int CHUNKS_AT_A_TIME = 64;

    private final Map<Address, DeviceInterface> interfaces = new TreeMap<>();
    private final SimulatedCable cable = new SimulatedCable();
    private final List<SimulatedController> secondControllers = new ArrayList<>();
    private final SimulatedController board = new SimulatedController(Address.of(0));
    private Consumer<Bytes> analyser = commands -> {};
    private Bytes lastSent = Bytes.EMPTY;
    private boolean extended;
    private boolean attention;
    private boolean remoteEnabled;
    private BusFault fault = BusFault.NONE;
    private List<DeviceInterface> strangers = List.of();
    /** The board's primary address when the strangers chose theirs. */
    private int boardAmongStrangers;

    /** Plugs a device in. Without a secondary address it ignores secondary bytes, and so answers at all of them. */
    public synchronized void attach(Address address, SimulatedDevice device) {
        var added = new DeviceInterface(address, device);
        added.remoteEnable(remoteEnabled);
        if (interfaces.putIfAbsent(address, added) != null) {
            throw new IllegalArgumentException("There is already a device at " + address);
        }
        lastSent = Bytes.EMPTY;
    }

    /** Shows every run of command bytes from now on to an analyser, which must not block. */
    public synchronized void watchCommands(Consumer<Bytes> newAnalyser) {
        analyser = newAnalyser;
    }

    /** Whether the device attached at this address has its front panel disabled. */
    public synchronized boolean isRemote(Address address) {
        return at(address).isRemote();
    }

    /** Presses the Local key of the device attached at this address, which does nothing during a lockout. */
    public synchronized void pressLocalKey(Address address) {
        at(address).pressLocalKey();
    }

    /** Ends the fault that it had, and starts another. The devices keep their state. */
    public synchronized void setFault(BusFault newFault) {
        if (newFault == fault) {
            return;
        }
        fault = newFault;
        seatStrangers();
        if (fault == BusFault.NOT_SYSTEM_CONTROLLER) {
            handToAnotherComputer(board);
        }
    }

    /** Lays this much cable. Data is spoilt if the bus timing or the HS488 length is too fast for it. */
    public synchronized void layCable(int metres) {
        cable.setLength(metres);
    }

    /** Puts the devices behind an extender, whose answer to a parallel poll takes longer than the standard 2 µs. */
    public synchronized void insertExtender() {
        extended = true;
    }

    /** The bus's own board, put back at address 0 and in charge. */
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

    /** A computer that is not modelled takes charge from this controller, and holds REN. */
    synchronized void handToAnotherComputer(SimulatedController controller) {
        interfaceClear(controller);
        remoteEnable(true);
        controller.setInCharge(false);
    }

    /** Why a device could not be simulated for the data that it has just heard. */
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

    synchronized void setTiming(int timing) {
        cable.setTiming(timing);
    }

    /** The data lines at the end of a parallel poll of the standard length, or of a longer one. */
    synchronized int parallelPoll(SimulatedController poller, boolean prolonged) {
        takeAttention();
        return extended && !prolonged
                ? 0
                : besides(poller).mapToInt(DeviceInterface::parallelPoll).reduce(0, (a, b) -> a | b);
    }

    /** Asserts ATN and sends command bytes. Returns whether anything took them. */
    synchronized boolean command(SimulatedController sender, Bytes commands) {
        if (board.port().address().primary() != boardAmongStrangers) {
            seatStrangers();
        }
        takeAttention();
        boolean taken = isAsserted(BusLine.NDAC, sender);
        List<DeviceInterface> ports = everyone().toList();
        for (int i = 0; i < commands.length(); i++) {
            int command = commands.at(i);
            cable.command(command);
            ports.forEach(port -> port.command(command));
            if ((command & 0x7F) == BusCommand.TCT) {
                // A talker that is no controller lets control drop, and then nothing holds ATN.
                controllers().forEach(each -> each.setInCharge(each.port().isTalker()));
                attention = controllers().anyMatch(SimulatedController::isInCharge);
            }
        }
        lastSent = commands;
        analyser.accept(commands);
        return taken;
    }

    /** Whether these were the last command bytes, and every device that is here now heard them. */
    synchronized boolean wasLastSent(Bytes commands) {
        return lastSent.equals(commands);
    }

    /** Asserts ATN, which halts any transfer. */
    synchronized void takeAttention() {
        attention = true;
        controllers().forEach(each -> each.setShadow(SimulatedController.Shadow.OFF));
    }

    /** Releases ATN, which leaves the bus to the talker and the listeners. */
    synchronized void standBy() {
        attention = false;
        devices().forEach(DeviceInterface::standBy);
    }

    /** Carries data to every listener but the controller that sends or reads it, and returns it as it arrives. */
    synchronized DataChunk deliver(DataChunk sent, SimulatedController except) {
        return deliver(sent, besides(except));
    }

    /** Takes a listening controller's next bytes. If the controller in charge listens too, that one sets the pace. */
    synchronized DataChunk receive(SimulatedController reader, int limit, Eos eos) {
        DataChunk heard = reader.takeHeard(limit, eos);
        boolean leads = reader.isInCharge()
                || (!attention
                        && reader.port().isListener()
                        && controllers()
                                .noneMatch(
                                        each -> each.isInCharge() && each.port().isListener()));
        if (!heard.data().isEmpty() || !leads) {
            return heard;
        }
        return besides(reader)
                .filter(DeviceInterface::isTalker)
                .findFirst()
                .map(talker -> deliver(talker.talk(limit, eos), reader))
                .orElse(DataChunk.SILENCE);
    }

    /** Lets the talker send to the devices that listen, where no controller has to read for that to happen. */
    synchronized void flow() {
        if (attention
                || controllers()
                        .anyMatch(each ->
                                each.port().isListener() || each.shadow() == SimulatedController.Shadow.ENDED)) {
            return;
        }
        List<SimulatedController> shadows = controllers()
                .filter(each -> each.shadow() == SimulatedController.Shadow.FOLLOWING)
                .toList();
        Optional<DeviceInterface> talker =
                everyone().filter(DeviceInterface::isTalker).findFirst();
        if (talker.isEmpty() || (shadows.isEmpty() && everyone().noneMatch(DeviceInterface::isListener))) {
            return;
        }
        for (int i = 0; i < CHUNKS_AT_A_TIME; i++) {
            DataChunk chunk = deliver(talker.get().talk(Integer.MAX_VALUE, Eos.OFF), everyone());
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
        everyone().forEach(DeviceInterface::interfaceClear);
        controllers().forEach(each -> each.setInCharge(each == sender));
    }

    synchronized void remoteEnable(boolean asserted) {
        remoteEnabled = asserted;
        // A device goes to remote on hearing its address under REN, so addressing from before does not count.
        lastSent = Bytes.EMPTY;
        everyone().forEach(each -> each.remoteEnable(asserted));
    }

    /**
     * A line's state between transfers, as one controller senses it. Under ATN all the others wait for a byte;
     * otherwise only listeners do.
     */
    synchronized boolean isAsserted(BusLine line, SimulatedController observer) {
        return switch (line) {
            case ATN -> attention;
            case REN -> remoteEnabled;
            case NDAC ->
                fault == BusFault.NDAC_HELD || besides(observer).anyMatch(each -> attention || each.isListener());
            case SRQ ->
                fault == BusFault.SRQ_STUCK_UNCLAIMED
                        || everyone().anyMatch(each -> each.device().requestsService());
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

    private void seatStrangers() {
        boardAmongStrangers = board.port().address().primary();
        strangers = FaultyInstrument.bring(fault, interfaces.keySet(), boardAmongStrangers);
        strangers.forEach(each -> each.remoteEnable(remoteEnabled));
        lastSent = Bytes.EMPTY;
    }

    /** Those that are switched on. */
    private Stream<DeviceInterface> devices() {
        return fault == BusFault.NOTHING_POWERED || fault == BusFault.SHARED_ADDRESS
                ? strangers.stream()
                : Stream.concat(interfaces.values().stream(), strangers.stream());
    }

    private Stream<SimulatedController> controllers() {
        return Stream.concat(Stream.of(board), secondControllers.stream());
    }

    private Stream<DeviceInterface> everyone() {
        return Stream.concat(devices(), controllers().map(SimulatedController::port));
    }

    private Stream<DeviceInterface> besides(SimulatedController controller) {
        return everyone().filter(each -> each != controller.port());
    }

    private DeviceInterface at(Address address) {
        DeviceInterface found = interfaces.get(address);
        if (found == null) {
            throw new IllegalArgumentException("There is no device at " + address);
        }
        return found;
    }
}
