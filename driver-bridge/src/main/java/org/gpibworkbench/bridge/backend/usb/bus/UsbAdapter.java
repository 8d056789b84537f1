package org.gpibworkbench.bridge.backend.usb.bus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.backend.adapter.ControllerChip;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A USB adapter of any family. It keeps the adapter's role and settings, and refuses what that role does not allow. */
public final class UsbAdapter implements Adapter, ControllerChip {
    /** Instruments have been seen to lose a message that follows IFC or REN at once. */
    private static final Duration SETTLING_TIME = Duration.ofMillis(100);

    private final String description;
    private final UsbTransport transport;
    private final UsbSession session;
    private final UsbBus bus;
    private final List<Problem> unreported = new ArrayList<>();
    private AdapterRole role = AdapterRole.CONTROLLER;
    private boolean ren;
    private int timing = UsbTransport.DEFAULT_TIMING;

    private UsbAdapter(String description, UsbTransport transport, Connection connection) {
        this.description = description;
        this.transport = transport;
        this.bus = new UsbBus(transport);
        this.session = new UsbSession(transport, connection, bus::takeArrived);
    }

    /** Resets the adapter, pulses IFC and asserts REN. If this fails, the caller still owns the connection. */
    public static UsbAdapter open(String description, UsbTransport transport, Connection connection)
            throws AdapterException, UsbException {
        try {
            transport.open();
        } catch (UsbException e) {
            // A killed program can leave a halted endpoint or half a request, which the first attempt has now cleared.
            if (e.kind() != UsbException.Kind.OUT_OF_SYNC) {
                throw e;
            }
            transport.open();
        }
        var adapter = new UsbAdapter(description, transport, connection);
        adapter.takeControl();
        return adapter;
    }

    @Override
    public String description() {
        return description;
    }

    /** Adds a warning that arose on opening, for the listener that is about to be set. */
    public void warnOnConnecting(Problem warning) {
        unreported.add(warning);
    }

    @Override
    public void reportTo(AdapterListener listener) {
        unreported.forEach(listener::warn);
        transport.reportTo(listener::warn);
    }

    @Override
    public boolean isConnected() {
        return session.isUsable();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        control(() -> bus.write(device, data, eoi, deadline));
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        requireController();
        return session.get(() -> bus.read(device, limit, eos, deadline));
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        requireController();
        return session.get(() -> bus.serialPoll(device, deadline));
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        sendAddressed(device, BusCommand.SDC, deadline);
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        sendAddressed(device, BusCommand.GET, deadline);
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        sendAddressed(device, BusCommand.GTL, deadline);
    }

    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        requireController();
        return session.get(() -> bus.anyListens(addresses, deadline));
    }

    @Override
    public boolean sendsCommands() {
        return true;
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException {
        // The driver ends a series of command bytes at Take Control. How an adapter reports its effect is not known.
        if (!commands.isEmpty() && (commands.at(commands.length() - 1) & 0x7F) == BusCommand.TCT) {
            throw AdapterException.unable("pass control");
        }
        control(() -> bus.command(commands, deadline));
    }

    @Override
    public int lines(Deadline deadline) throws AdapterException {
        return session.get(transport::lines).toWord();
    }

    @Override
    public Optional<ControllerChip> chip() {
        return Optional.of(this);
    }

    @Override
    public int parallelPoll(Deadline deadline) throws AdapterException {
        requireController();
        return session.get(transport::parallelPoll);
    }

    @Override
    public boolean isInCharge() {
        return role == AdapterRole.CONTROLLER && session.isInCharge();
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        requireSystemController();
        control(this::pulseIfc);
        settle();
    }

    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        requireSystemController();
        if (asserted != ren) {
            session.run(() -> setRen(asserted));
            settle();
        }
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return switch (option) {
            case PAD -> bus.ownAddress().primary();
            case SAD -> bus.ownAddress().sad();
            case SC -> role == AdapterRole.DEVICE ? 0 : 1;
            case LON -> role == AdapterRole.LISTEN_ONLY ? 1 : 0;
            case TIMING -> timing;
            case SERIAL_NUMBER -> transport.serialNumber();
            default -> Adapter.super.ask(option, deadline);
        };
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) throws AdapterException {
        Address own = bus.ownAddress();
        switch (option) {
            case PAD -> session.run(() -> bus.setOwnAddress(Address.ofPadSad(value, own.sad())));
            case SAD -> session.run(() -> bus.setOwnAddress(Address.ofPadSad(own.primary(), value)));
            case SC -> session.run(() -> setRole(AdapterRole.DEVICE, value == 0));
            case LON -> session.run(() -> setRole(AdapterRole.LISTEN_ONLY, value != 0));
            case TIMING -> {
                session.run(() -> transport.setTiming(value));
                timing = value;
            }
            default -> Adapter.super.configure(option, value, deadline);
        }
    }

    @Override
    public Status status(int awaited) {
        return Status.of()
                .with(StatusBit.CIC, isInCharge())
                .with(StatusBit.ATN, isInCharge() && transport.hasAttention())
                .with(StatusBit.TACS, bus.addressing().talks(bus.ownAddress()))
                .with(
                        StatusBit.LACS,
                        role == AdapterRole.LISTEN_ONLY || bus.addressing().listens(bus.ownAddress()));
    }

    /** Returns false, so that every message is addressed and reaches an instrument that was just switched off and on. */
    @Override
    public boolean canWriteTo(Address device) {
        return false;
    }

    @Override
    public boolean canReadFrom(Address device) {
        return bus.isInReplyFrom(device);
    }

    @Override
    public void send(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        if (role == AdapterRole.LISTEN_ONLY) {
            throw AdapterException.unable("write in listen-only mode");
        } else if (role == AdapterRole.CONTROLLER && !bus.addressing().talks(bus.ownAddress())) {
            throw new AdapterException(ErrorCode.EADR, "");
        }
        session.run(() -> transport.send(data, eoi, deadline, () -> {}));
    }

    @Override
    public Received receive(int limit, Eos eos, Deadline deadline) throws AdapterException {
        if (role == AdapterRole.CONTROLLER && !bus.addressing().listens(bus.ownAddress())) {
            throw new AdapterException(ErrorCode.EADR, "");
        }
        return session.get(() -> bus.receive(limit, eos, deadline));
    }

    @Override
    public boolean sawEoi() {
        return bus.sawEoi();
    }

    @Override
    public void takeAttention() throws AdapterException {
        control(transport::takeAttention);
    }

    @Override
    public void standBy(boolean shadowHandshake) throws AdapterException {
        if (shadowHandshake) {
            throw AdapterException.unable("follow a transfer with a shadow handshake");
        } else if (transport.isStandbyHarmful() && bus.addressing().isIdle()) {
            // No transfer can be waiting for this, so it is not worth the risk.
            throw new AdapterException(
                    ErrorCode.ECAP,
                    "ATN is released only while a device is addressed, because some units of this model refuse every"
                            + " write afterwards until they are unplugged.");
        }
        control(transport::standBy);
    }

    @Override
    public void returnToLocal() throws AdapterException {
        throw AdapterException.unable("act as an instrument");
    }

    @Override
    public void close() {
        session.close();
    }

    private void sendAddressed(Address device, int command, Deadline deadline) throws AdapterException {
        control(() -> bus.commandListeners(List.of(device), Bytes.of(command), deadline));
    }

    /** Enters or leaves one of the roles in which the adapter is not the controller. */
    private void setRole(AdapterRole receiver, boolean wanted) throws AdapterException, UsbException {
        if (wanted == (role == receiver)) {
            return;
        } else if (role != AdapterRole.CONTROLLER) {
            transport.resumeControl();
            role = AdapterRole.CONTROLLER;
            takeControl();
        }
        if (wanted) {
            transport.enter(receiver);
            role = receiver;
            bus.forgetAddressing();
            // Many instruments plot and print only while they are in local.
            if (receiver == AdapterRole.LISTEN_ONLY) {
                transport.remoteEnable(false);
            }
            ren = false;
        }
    }

    private void takeControl() throws AdapterException, UsbException {
        pulseIfc();
        setRen(true);
        settle();
    }

    private void pulseIfc() throws AdapterException, UsbException {
        bus.forgetAddressing();
        transport.interfaceClear();
        session.noteInterfaceClear();
    }

    private void setRen(boolean asserted) throws UsbException {
        transport.remoteEnable(asserted);
        ren = asserted;
    }

    private static void settle() {
        new Cancellation().pause(SETTLING_TIME);
    }

    private void requireSystemController() throws AdapterException {
        if (role == AdapterRole.DEVICE) {
            throw new AdapterException(ErrorCode.ESAC, "");
        }
    }

    private void requireController() throws AdapterException {
        if (role != AdapterRole.CONTROLLER) {
            throw new AdapterException(
                    ErrorCode.ECIC,
                    role == AdapterRole.LISTEN_ONLY
                            ? "The adapter is in listen-only mode. Set IbcLON to 0 to make it the controller again."
                            : "The adapter has given up system control. Set IbcSC to 1 to make it the controller again.");
        }
    }

    private void control(UsbTransport.Step step) throws AdapterException {
        requireController();
        session.run(step);
    }

    /** The USB device behind the transport, and whatever else is held while it is open. */
    public interface Connection extends AutoCloseable {
        /** Returns false once the device has been unplugged. This sends nothing. */
        boolean isPresent();

        @Override
        void close();
    }
}
