package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A connected gateway. It delegates each operation to {@link GatewayInstruments} or {@link GatewayBusControl}, and
 * converts their failures to NI-488.2 errors.
 */
final class Vxi11Adapter implements Adapter {
    private final String host;
    private final String description;
    private final Vxi11ClientSession session;
    private final Optional<GatewayBusControl> control;
    private final Vxi11Reader reader;
    private final GatewayInstruments instruments;
    private final Optional<Problem> warning;
    private AdapterListener listener = AdapterListener.NONE;
    /** The reason why the connection was closed after a failure, or null while it is usable. */
    private @Nullable String lossMessage;

    Vxi11Adapter(
            String host,
            Vxi11ClientSession session,
            GatewayInterface port,
            Optional<GatewayBusControl> control,
            GatewayQuirks quirks,
            Optional<Problem> warning) {
        this.host = host;
        this.description = "interface " + port.name() + " of the VXI-11 gateway at " + host;
        this.session = session;
        this.control = control;
        this.reader = new Vxi11Reader(session, quirks);
        this.instruments = new GatewayInstruments(session, port, control, quirks, reader);
        this.warning = warning;
    }

    /** Names the interface and the host, because VXI-11 has no way to report a gateway's model or firmware. */
    @Override
    public String description() {
        return description;
    }

    @Override
    public void reportTo(AdapterListener listener) {
        this.listener = listener;
        warning.ifPresent(listener::warn);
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
            Bytes arrived = reader.takePartialData(device, limit);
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
    public void remote(Address device, Deadline deadline) throws AdapterException {
        run(
                "put an instrument in remote without sending it a message",
                deadline,
                () -> instruments.remote(device, deadline));
    }

    /** Sends Go To Local. It often follows Ctrl-C, so its timeout starts only when the cancelled read has ended. */
    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        Duration timeout = deadline.remaining();
        Cancellation cancellation = deadline.cancellation();
        run(
                "return an instrument to local",
                new Deadline(Timeout.NONE, cancellation),
                () -> instruments.local(device, new Deadline(timeout, cancellation)));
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
            GatewayBusControl bus = inCharge();
            if (clearsDevices(commands)) {
                reader.discardAll();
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
        return control.map(GatewayBusControl::isInCharge).orElse(true);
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
        requireUsable(deadline);
        // These were read on connecting, so they do not wait for a cancelled read.
        Optional<Integer> value = switch (option) {
            case PAD -> control.map(GatewayBusControl::address);
            case SC -> control.map(bus -> bus.isSystemController() ? 1 : 0);
            default -> Optional.empty();
        };
        return value.orElseThrow(() -> AdapterException.unable("report this setting"));
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) throws AdapterException {
        run("change this setting", deadline, () -> {
            if (option != Option.PAD) {
                throw Vxi11Exception.notSupported();
            }
            bus().moveTo(value, deadline);
        });
    }

    @Override
    public void close() {
        session.close();
        reader.close(listener);
    }

    private GatewayBusControl bus() throws Vxi11Exception {
        return control.orElseThrow(Vxi11Exception::notSupported);
    }

    private GatewayBusControl inCharge() throws Vxi11Exception, AdapterException {
        if (!bus().isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
        return bus();
    }

    private GatewayBusControl systemController() throws Vxi11Exception, AdapterException {
        if (!bus().isSystemController()) {
            throw new AdapterException(
                    ErrorCode.ESAC,
                    "The gateway is not the system controller, and that can be changed only in its own settings.");
        }
        return bus();
    }

    private void run(String action, Deadline deadline, Step step) throws AdapterException {
        get(action, deadline, () -> {
            step.run();
            return true;
        });
    }

    /** Runs an operation and converts its failures. The action completes the sentence "This adapter cannot". */
    private <T> T get(String action, Deadline deadline, Operation<T> operation) throws AdapterException {
        requireUsable(deadline);
        try {
            reader.awaitCancelledCall(deadline);
            return operation.run();
        } catch (IOException e) {
            if (e instanceof Vxi11Exception refusal && refusal.error() != Vxi11Error.INVALID_LINK) {
                throw new AdapterException(Vxi11Failures.refused(refusal, action));
            }
            // A call may still be running in the gateway, which accepts no other on this connection until it ends.
            session.close();
            lossMessage = Vxi11Failures.lost(host, e);
            throw e instanceof InterruptedIOException && deadline.isCancelled()
                    ? AdapterException.deadlineOver(deadline, Bytes.EMPTY)
                    : AdapterException.lost(lossMessage, Bytes.EMPTY);
        }
    }

    private void requireUsable(Deadline deadline) throws AdapterException {
        if (lossMessage != null) {
            throw AdapterException.lost(lossMessage, Bytes.EMPTY);
        } else if (deadline.isCancelled()) {
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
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
