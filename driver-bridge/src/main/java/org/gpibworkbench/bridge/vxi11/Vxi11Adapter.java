package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.rpc.DeviceError;
import org.gpibworkbench.bridge.rpc.Refusal;
import org.jspecify.annotations.Nullable;

/** A connected gateway. It hands each operation to the instruments or the bus, and accounts for what goes wrong. */
final class Vxi11Adapter implements Adapter {
    private final String host;
    private final String description;
    private final Session session;
    private final Optional<BusControl> control;
    private final Instruments instruments;
    /** Why the connection was given up, once it has been. */
    private @Nullable String loss;

    Vxi11Adapter(String host, Session session, GpibInterface port, Optional<BusControl> control) {
        this.host = host;
        this.description = "interface " + port.name() + " of the VXI-11 gateway at " + host;
        this.session = session;
        this.control = control;
        this.instruments = new Instruments(session, port, control);
    }

    /** VXI-11 gives a gateway no way to tell its model or firmware. */
    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean isConnected() {
        return session.rpc().isOpen();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        var sent = new AtomicInteger();
        try {
            run("write", deadline, () -> instruments.write(device, data, eoi, sent::set, deadline));
        } catch (AdapterException e) {
            throw e.withCount(sent.get());
        }
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        try {
            return get("read", deadline, () -> instruments.read(device, limit, eos, deadline));
        } catch (AdapterException e) {
            Bytes arrived = instruments.salvage(device, limit);
            throw new AdapterException(e.withCount(arrived.length()).result().withData(arrived));
        }
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        return get("poll an instrument", deadline, () -> instruments.serialPoll(device, deadline));
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        run("clear an instrument", deadline, () -> instruments.clear(device, deadline));
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        run("trigger an instrument", deadline, () -> instruments.trigger(device, deadline));
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        run("return an instrument to local", deadline, () -> instruments.local(device, deadline));
    }

    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        return get("test for listeners", deadline, () -> inCharge().anyListens(addresses, deadline));
    }

    @Override
    public boolean sendsCommands() {
        return control.isPresent();
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException {
        run("send command bytes", deadline, () -> {
            BusControl bus = inCharge();
            if (clearsDevices(commands)) {
                instruments.discardUnread();
            }
            bus.command(commands, deadline);
        });
    }

    @Override
    public int lines(Deadline deadline) throws AdapterException {
        return get("sense the control lines", deadline, () -> bus().lines(deadline));
    }

    @Override
    public boolean isInCharge() {
        return control.map(BusControl::isInCharge).orElse(true);
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        run("pulse IFC", deadline, () -> systemController().interfaceClear(deadline));
    }

    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        run("drive REN", deadline, () -> systemController().remoteEnable(asserted, deadline));
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return get("report this setting", deadline, () -> switch (option) {
            case PAD -> bus().address();
            case SC -> bus().isSystemController() ? 1 : 0;
            default -> throw Refusal.notSupported();
        });
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) throws AdapterException {
        run("change this setting", deadline, () -> {
            if (option != Option.PAD) {
                throw Refusal.notSupported();
            }
            bus().moveTo(value, deadline);
        });
    }

    @Override
    public void close() {
        session.close();
    }

    private BusControl bus() throws Refusal {
        return control.orElseThrow(Refusal::notSupported);
    }

    private BusControl inCharge() throws Refusal, AdapterException {
        if (!bus().isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
        return bus();
    }

    private BusControl systemController() throws Refusal, AdapterException {
        if (!bus().isSystemController()) {
            throw new AdapterException(
                    ErrorCode.ESAC, "The gateway is not the system controller, which only its own setup can change.");
        }
        return bus();
    }

    private void run(String action, Deadline deadline, Step step) throws AdapterException {
        get(action, deadline, () -> {
            step.run();
            return true;
        });
    }

    /** The action completes the sentence "This adapter cannot". */
    private <T> T get(String action, Deadline deadline, Operation<T> operation) throws AdapterException {
        if (loss != null) {
            throw AdapterException.lost(loss, Bytes.EMPTY);
        } else if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        try {
            return operation.run();
        } catch (IOException e) {
            if (e instanceof Refusal refusal && refusal.error() != DeviceError.INVALID_LINK) {
                throw new AdapterException(Failures.refused(refusal, action));
            }
            // A call may still be running in the gateway, and nothing can be asked of it until that ends.
            session.close();
            loss = Failures.lost(host, e);
            throw e instanceof InterruptedIOException && deadline.isCancelled()
                    ? AdapterException.deadlineOver(deadline, Bytes.EMPTY)
                    : AdapterException.lost(loss, Bytes.EMPTY);
        }
    }

    private static boolean clearsDevices(Bytes commands) {
        return IntStream.range(0, commands.length())
                .map(index -> commands.at(index) & 0x7F)
                .anyMatch(command -> command == BusCommand.DCL || command == BusCommand.SDC);
    }

    private interface Operation<T> {
        T run() throws IOException, AdapterException;
    }

    private interface Step {
        void run() throws IOException, AdapterException;
    }
}
