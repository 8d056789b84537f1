package org.gpibworkbench.bridge.testing.prologix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.util.net.Endpoint;

/**
 * A Prologix or an AR488 in front of a simulated bus. It shares no code with the back end that it tests, and notes
 * whatever a client does that would harm a real adapter or spoil a message.
 */
public final class PrologixEmulator implements Emulator {
    private final Circuit circuit;
    private final EmulatorPort port;
    private final Optional<NetFinderResponder> responder;
    private Firmware firmware;
    private Thread processor;

    private PrologixEmulator(Circuit circuit, EmulatorPort port, Optional<NetFinderResponder> responder) {
        this.circuit = circuit;
        this.port = port;
        this.responder = responder;
        powerUp();
    }

    /** A GPIB-ETHERNET, with the MAC address 00:21:69:01:02:03. */
    public static PrologixEmulator ethernet(SimulatedBus bus) {
        return onTcp(bus, Unit.of(PrologixPersonality.GPIB_ETHERNET));
    }

    /** A GPIB-USB, whose device is made in this folder. The test is skipped if socat is missing. */
    public static PrologixEmulator usb(SimulatedBus bus, Path folder) {
        return onSerial(bus, Unit.of(PrologixPersonality.GPIB_USB), folder);
    }

    /** Any unit on a TCP port. A serial one is then as if behind a terminal server. */
    public static PrologixEmulator onTcp(SimulatedBus bus, Unit unit) {
        var circuit = new Circuit(unit, bus);
        try {
            return new PrologixEmulator(
                    circuit,
                    new TcpPort(circuit.host(), unit.personality() != PrologixPersonality.POE),
                    unit.personality() == PrologixPersonality.GPIB_ETHERNET
                            ? Optional.of(new NetFinderResponder(circuit))
                            : Optional.empty());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any unit on a pseudo-terminal. The test is skipped if socat is missing. */
    public static PrologixEmulator onSerial(SimulatedBus bus, Unit unit, Path folder) {
        var circuit = new Circuit(unit, bus);
        return new PrologixEmulator(circuit, new PseudoTerminal(circuit.host(), folder), Optional.empty());
    }

    public Endpoint endpoint() {
        return ((TcpPort) port).endpoint();
    }

    public Path serialDevice() {
        return ((PseudoTerminal) port).device();
    }

    /** The UDP port on 127.0.0.1 where a GPIB-ETHERNET answers NetFinder. */
    public int discoveryPort() {
        return responder.orElseThrow().port();
    }

    /** Takes this input, one byte to a character, as if from a client that has since gone. */
    public void leftOver(String typed) {
        circuit.host().receive(Bytes.latin1(typed).toArray(), typed.length());
    }

    /** Waits this long before each output from now on. A long time makes the adapter seem dead. */
    public void delayOutput(Duration each) {
        circuit.host().delayOutput(each);
    }

    /** Makes an instrument too busy to accept data for this long from now. */
    public void holdOff(Address device, Duration time) {
        circuit.bus().holdOff(device, time);
    }

    /** The present value of the setting that this command changes. */
    public int setting(String command) {
        return firmware.get(command);
    }

    @Override
    public List<String> violations() {
        return List.copyOf(circuit.violations());
    }

    /** Cuts the power too, so the adapter starts again from its saved settings. */
    @Override
    public void dropConnections() {
        port.hangUp();
        resetBoard();
    }

    /** Restarts the firmware, as DTR does to an Arduino. The port stays, with whatever output is waiting in it. */
    public void resetBoard() {
        EmulatorThreads.stop(processor);
        circuit.host().loseInput();
        powerUp();
    }

    @Override
    public void close() {
        responder.ifPresent(NetFinderResponder::close);
        port.close();
        EmulatorThreads.stop(processor);
    }

    private void powerUp() {
        firmware = circuit.unit().personality().isPrologix()
                ? new PrologixFirmware(circuit, port instanceof TcpPort ? port::hangUp : () -> {})
                : new Ar488Firmware(circuit);
        processor = EmulatorThreads.start("firmware", firmware);
    }
}
