package org.gpibworkbench.bridge.enet;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.Adapter;
import org.gpibworkbench.bridge.portable.Adapter.Received;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.portable.AdapterListener;

/** An open GPIB-ENET. It never waits on its side connections, because a wait that is abandoned hangs the box. */
final class EnetAdapter implements Adapter {
    private final Session session;
    private final Reads reads;
    private final BoardOptions options;
    private AdapterListener listener = AdapterListener.NONE;
    private boolean inCharge;

    EnetAdapter(Session session) {
        this.session = session;
        reads = new Reads(session);
        options = new BoardOptions(session);
    }

    @Override
    public String description() {
        return session.model().description();
    }

    @Override
    public void reportTo(AdapterListener listener) {
        this.listener = listener;
    }

    @Override
    public boolean isConnected() {
        return session.isConnected();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        reads.forget(device);
        Writes.send(data, deadline, (piece, isLast) -> {
            Timeout slice = Slices.next(deadline);
            return session.onDevice(
                    device,
                    settings -> settings.withTimeout(slice).withEoi(eoi && isLast),
                    deadline,
                    handle -> handle.call(Request.write(piece)));
        });
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        return reads.read(device, limit, eos, deadline);
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        do {
            Timeout slice = Slices.next(deadline);
            OptionalInt statusByte =
                    session.onDevice(device, settings -> settings.withTimeout(slice), deadline, EnetAdapter::poll);
            if (statusByte.isPresent()) {
                return statusByte.getAsInt();
            }
        } while (!deadline.isOver());
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        reads.forget(device);
        tell(device, Request.CLEAR, deadline);
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        reads.forget(device);
        tell(device, Request.TRIGGER, deadline);
    }

    @Override
    public void local(Address device, Deadline deadline) throws AdapterException {
        tell(device, Request.LOCAL, deadline);
    }

    /** Tests one address at a time: no request that is known to work releases ATN after addressing several. */
    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        for (Address address : addresses) {
            if (addresses.size() > 1 && deadline.isOver()) {
                throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
            }
            try {
                if (session.onBoard(deadline, board -> word(board.call(Request.listens(address)))) != 0) {
                    return true;
                }
            } catch (AdapterException e) {
                // The test has never been seen with a secondary address. A refusal must not end a scan of primaries.
                if (addresses.size() > 1 && e.result().failedWith(ErrorCode.EARG)) {
                    return false;
                }
                throw e;
            }
        }
        return false;
    }

    @Override
    public boolean sendsCommands() {
        return true;
    }

    @Override
    public void command(Bytes commands, Deadline deadline) throws AdapterException {
        // They may clear or trigger any instrument.
        reads.forgetAll();
        Writes.send(
                commands,
                deadline,
                (piece, isLast) -> session.onBoard(deadline, board -> board.call(Request.command(piece))));
    }

    @Override
    public int lines(Deadline deadline) throws AdapterException {
        return session.onBoard(deadline, board -> word(board.call(Request.LINES)));
    }

    @Override
    public boolean pollsByItself(Deadline deadline) throws AdapterException {
        return options.ask(Option.AUTOPOLL, deadline) != 0;
    }

    @Override
    public boolean isInCharge() {
        return inCharge;
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        requireSystemControl(deadline);
        session.onBoard(deadline, board -> board.call(Request.INTERFACE_CLEAR).orThrow());
        inCharge = true;
    }

    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        requireSystemControl(deadline);
        options.configure(Option.SRE, asserted ? 1 : 0, deadline);
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return options.ask(option, deadline);
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) throws AdapterException {
        options.configure(option, value, deadline);
        if (option == Option.SC && value == 0) {
            inCharge = false;
        }
    }

    @Override
    public void close() {
        session.close();
        reads.close(listener);
    }

    private void tell(Address device, Request request, Deadline deadline) throws AdapterException {
        Timeout timeout = Slices.covering(deadline);
        session.onDevice(
                device,
                settings -> settings.withTimeout(timeout),
                deadline,
                handle -> handle.call(request).orThrow());
    }

    /** Nobody has seen what the box makes of IFC or REN when it may not drive them. */
    private void requireSystemControl(Deadline deadline) throws AdapterException {
        if (options.ask(Option.SC, deadline) == 0) {
            throw new AdapterException(ErrorCode.ESAC, "");
        }
    }

    private static OptionalInt poll(DeviceHandle device) throws IOException, AdapterException {
        Reply reply = device.call(Request.SERIAL_POLL);
        return reply.timedOut()
                ? OptionalInt.empty()
                : OptionalInt.of(Byte.toUnsignedInt(reply.orThrow().extra(1).get()));
    }

    private static int word(Reply reply) throws ProtocolException, AdapterException {
        return reply.orThrow().extra(Short.BYTES).getChar();
    }
}
