package org.gpibworkbench.bridge.simulator;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * The cable and the devices on it. The public methods are what a person at the bench can do, from any thread; the
 * controller's side is {@link SimulatedAdapter}. Nothing here blocks.
 */
public final class SimulatedBus {
    private final Map<Address, DeviceInterface> interfaces = new TreeMap<>();
    private final Cable cable = new Cable();
    private boolean extended;
    private boolean attention;
    private boolean remoteEnabled;
    private boolean ndacHeld;

    /** Plugs a device in. Without a secondary address it ignores secondary bytes, and so answers at all of them. */
    public synchronized void attach(Address address, Device device) {
        var added = new DeviceInterface(address, device);
        added.remoteEnable(remoteEnabled);
        if (interfaces.putIfAbsent(address, added) != null) {
            throw new IllegalArgumentException("There is already a device at " + address);
        }
    }

    /** Whether the device attached at this address has its front panel disabled. */
    public synchronized boolean isRemote(Address address) {
        return at(address).isRemote();
    }

    /** Presses the Local key of the device attached at this address, which does nothing during a lockout. */
    public synchronized void pressLocalKey(Address address) {
        at(address).pressLocalKey();
    }

    /** Starts or ends a fault: something handshakes without being addressed, so every address seems to listen. */
    public synchronized void holdNdac(boolean held) {
        ndacHeld = held;
    }

    /** Lays this much cable. Data is spoilt if the bus timing or the HS488 length is too fast for it. */
    public synchronized void layCable(int metres) {
        cable.setLength(metres);
    }

    /** Puts the devices behind an extender, whose answer to a parallel poll takes longer than the standard 2 µs. */
    public synchronized void insertExtender() {
        extended = true;
    }

    synchronized void setTiming(int timing) {
        cable.setTiming(timing);
    }

    /** The data lines at the end of a parallel poll of the standard length, or of a longer one. */
    synchronized int parallelPoll(boolean prolonged) {
        attention = true;
        return extended && !prolonged
                ? 0
                : interfaces.values().stream()
                        .mapToInt(DeviceInterface::parallelPoll)
                        .reduce(0, (a, b) -> a | b);
    }

    /** Asserts ATN and sends command bytes. Returns whether anything took them. */
    synchronized boolean command(Bytes commands) {
        attention = true;
        for (int i = 0; i < commands.length(); i++) {
            cable.command(commands.at(i));
            for (DeviceInterface each : interfaces.values()) {
                each.command(commands.at(i));
            }
        }
        return isAsserted(BusLine.NDAC);
    }

    /** Releases ATN, which leaves the bus to the talker and the listeners. */
    synchronized void standBy() {
        attention = false;
        interfaces.values().forEach(DeviceInterface::standBy);
    }

    /** Sends the controller's data to every listener. */
    synchronized void send(Bytes data, boolean eoi) {
        those(DeviceInterface::isListener).forEach(listener -> listener.device().listen(cable.carry(data), eoi));
    }

    /** Takes the talker's next bytes. */
    synchronized Chunk receive(int limit, Eos eos) {
        return those(DeviceInterface::isTalker)
                .findFirst()
                .map(talker -> talker.talk(limit, eos))
                .map(sent -> new Chunk(cable.carry(sent.data()), sent.eoi()))
                .orElse(Chunk.SILENCE);
    }

    /** Pulses IFC, after which the controller holds ATN. */
    synchronized void interfaceClear() {
        attention = true;
        interfaces.values().forEach(DeviceInterface::interfaceClear);
    }

    synchronized void remoteEnable(boolean asserted) {
        remoteEnabled = asserted;
        interfaces.values().forEach(each -> each.remoteEnable(asserted));
    }

    /** A line's state between transfers. Under ATN every device waits for a byte; otherwise only listeners do. */
    synchronized boolean isAsserted(BusLine line) {
        return switch (line) {
            case ATN -> attention;
            case REN -> remoteEnabled;
            case NDAC -> ndacHeld || any(each -> attention || each.isListener());
            case SRQ -> any(each -> each.device().requestsService());
            case DAV, NRFD, IFC, EOI -> false;
        };
    }

    private boolean any(Predicate<DeviceInterface> condition) {
        return interfaces.values().stream().anyMatch(condition);
    }

    private Stream<DeviceInterface> those(Predicate<DeviceInterface> condition) {
        return interfaces.values().stream().filter(condition);
    }

    private DeviceInterface at(Address address) {
        DeviceInterface found = interfaces.get(address);
        if (found == null) {
            throw new IllegalArgumentException("There is no device at " + address);
        }
        return found;
    }
}
