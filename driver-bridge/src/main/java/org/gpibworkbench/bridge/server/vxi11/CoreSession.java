package org.gpibworkbench.bridge.server.vxi11;

import java.net.ProtocolException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProgram;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;

/**
 * Decodes one connection's calls and encodes their results. Note that the order of the lock timeout and the I/O timeout
 * differs between procedures. The abort program is served on the same port, so that a firewall needs only one open
 * port.
 */
final class CoreSession implements RpcSession {
    private static final int NO_ERROR = 0;
    private static final int TCP_FAMILY = 0;

    private final GatewayClient client;
    private final GatewayLinkTable links;
    private final SharedBus bus;
    private final int port;
    private final List<RpcProgram> programs = List.of(
            new RpcProgram(Vxi11.CORE_PROGRAM, Vxi11.VERSION, this::runCore),
            new RpcProgram(Vxi11.ABORT_PROGRAM, Vxi11.VERSION, this::runAbort));

    CoreSession(GatewayClient client, GatewayLinkTable links, int port) {
        this.client = client;
        this.links = links;
        this.bus = links.bus();
        this.port = port;
    }

    @Override
    public List<RpcProgram> programs() {
        return programs;
    }

    @Override
    public boolean isIdle() {
        return links.ownedBy(client).isEmpty();
    }

    @Override
    public void hangUp() {
        client.gone().cancel();
    }

    @Override
    public void close() {
        links.ownedBy(client).forEach(links::destroy);
        client.interrupts().close();
    }

    private boolean runCore(int procedure, XdrReader in, XdrWriter out) throws ProtocolException {
        try {
            switch (procedure) {
                case Vxi11.CREATE_LINK -> createLink(in, out);
                case Vxi11.WRITE -> write(in, out);
                case Vxi11.READ -> read(in, out);
                case Vxi11.READ_STB -> {
                    GatewayOperation operation = genericArguments(in);
                    out.words(NO_ERROR, bus.scheduler().supervise(operation, client, () -> bus.serialPoll(operation)));
                }
                case Vxi11.TRIGGER -> control(SharedDevice::trigger, in, out);
                case Vxi11.CLEAR -> control(SharedDevice::clear, in, out);
                case Vxi11.REMOTE -> control(SharedDevice::remote, in, out);
                case Vxi11.LOCAL -> control(SharedDevice::local, in, out);
                case Vxi11.LOCK -> {
                    links.lock(new GatewayOperation(link(in), in.word(), in.word(), 0), client);
                    out.words(NO_ERROR);
                }
                case Vxi11.UNLOCK ->
                    out.words(links.locks().unlock(link(in)) ? NO_ERROR : Vxi11Error.NOT_LOCKED.number());
                case Vxi11.ENABLE_SRQ -> enableSrq(in, out);
                case Vxi11.DOCMD -> docmd(in, out);
                case Vxi11.DESTROY_LINK -> {
                    links.destroy(link(in));
                    out.words(NO_ERROR);
                }
                case Vxi11.CREATE_INTERRUPT_CHANNEL -> createInterruptChannel(in, out);
                case Vxi11.DESTROY_INTERRUPT_CHANNEL -> {
                    out.words(client.interrupts().isOpen() ? NO_ERROR : Vxi11Error.NO_CHANNEL.number());
                    client.interrupts().close();
                }
                default -> {
                    return false;
                }
            }
        } catch (Vxi11Exception e) {
            out.words(e.error().number()).words(new int[fieldsAfterError(procedure)]);
        }
        return true;
    }

    private boolean runAbort(int procedure, XdrReader in, XdrWriter out) throws ProtocolException {
        if (procedure != Vxi11.ABORT) {
            return false;
        }
        try {
            bus.scheduler().abort(link(in));
            out.words(NO_ERROR);
        } catch (Vxi11Exception e) {
            out.words(e.error().number());
        }
        return true;
    }

    /** Returns the number of result fields after the error code. A failed call still sends them, as zeros. */
    private static int fieldsAfterError(int procedure) {
        return switch (procedure) {
            case Vxi11.CREATE_LINK -> 3;
            case Vxi11.READ -> 2;
            case Vxi11.WRITE, Vxi11.READ_STB, Vxi11.DOCMD -> 1;
            default -> 0;
        };
    }

    private void createLink(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        // Skip the client ID, which the gateway does not use.
        in.word();
        boolean locked = in.word() != 0;
        int lockTimeout = in.word();
        GatewayLink link = links.create(
                client, in.opaque().toLatin1(), locked ? OptionalInt.of(lockTimeout) : OptionalInt.empty());
        out.words(NO_ERROR, link.id(), port, SharedBus.MAX_DATA);
    }

    private void write(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        GatewayLink link = link(in);
        int ioTimeout = in.word();
        int lockTimeout = in.word();
        int flags = in.word();
        Bytes data = in.opaque();
        var operation = new GatewayOperation(link, flags, lockTimeout, ioTimeout);
        SharedBus.Written written = bus.scheduler()
                .supervise(operation, client, () -> bus.write(operation, data, (flags & Vxi11.END_FLAG) != 0));
        out.words(written.error(), written.count());
    }

    private void read(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        GatewayLink link = link(in);
        long wanted = Integer.toUnsignedLong(in.word());
        int ioTimeout = in.word();
        int lockTimeout = in.word();
        int flags = in.word();
        int termChar = in.word();
        Eos eos = (flags & Vxi11.TERM_CHAR_FLAG) == 0 ? Eos.OFF : Eos.endingReadsAt(termChar);
        var operation = new GatewayOperation(link, flags, lockTimeout, ioTimeout);
        SharedBus.Reply reply = bus.scheduler().supervise(operation, client, () -> bus.read(operation, wanted, eos));
        out.words(reply.error(), reply.reason()).opaque(reply.data());
    }

    private void control(BiFunction<SharedDevice, GatewayOperation, Result> control, XdrReader in, XdrWriter out)
            throws ProtocolException, Vxi11Exception {
        GatewayOperation operation = genericArguments(in);
        operation.check(bus.scheduler()
                .supervise(
                        operation,
                        client,
                        () -> bus.scheduler().step(operation, device -> control.apply(device, operation))));
        out.words(NO_ERROR);
    }

    private void enableSrq(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        GatewayLink link = link(in);
        boolean enable = in.word() != 0;
        Bytes handle = in.opaque();
        if (handle.length() > Vxi11.MAX_SRQ_HANDLE_LENGTH) {
            throw new Vxi11Exception(Vxi11Error.PARAMETER);
        }
        links.requests().enable(link, enable ? Optional.of(handle) : Optional.empty());
        out.words(NO_ERROR);
    }

    private void docmd(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        GatewayLink link = link(in);
        int flags = in.word();
        int ioTimeout = in.word();
        int lockTimeout = in.word();
        DocmdRequest docmd = DocmdRequest.read(in);
        var operation = new GatewayOperation(link, flags, lockTimeout, ioTimeout);
        Bytes answer = bus.scheduler().supervise(operation, client, () -> bus.docmd(operation, docmd));
        out.words(NO_ERROR).opaque(answer);
    }

    private void createInterruptChannel(XdrReader in, XdrWriter out) throws ProtocolException, Vxi11Exception {
        // Skip the host address. The gateway connects only to the client's own address.
        in.word();
        int clientPort = in.word();
        if (in.word() != Vxi11.INTERRUPT_PROGRAM || in.word() != Vxi11.VERSION || in.word() != TCP_FAMILY) {
            throw Vxi11Exception.notSupported();
        }
        client.interrupts().open(clientPort);
        out.words(NO_ERROR);
    }

    /** Reads the arguments that most procedures take: the link, the flags, the lock timeout and the I/O timeout. */
    private GatewayOperation genericArguments(XdrReader in) throws ProtocolException, Vxi11Exception {
        return new GatewayOperation(link(in), in.word(), in.word(), in.word());
    }

    private GatewayLink link(XdrReader in) throws ProtocolException, Vxi11Exception {
        return links.find(in.word(), client);
    }
}
