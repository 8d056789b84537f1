package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.testing.vxi11.LinkTable.Link;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One connection's core channel. It has no interrupt channel, and moves no data on the interface's own link. */
final class CoreProgram extends Program {
    static final int NUMBER = 0x0607AF;

    private static final int WAITLOCK = 0x01;
    private static final int END = 0x08;
    private static final int TERMCHRSET = 0x80;

    private final Gateway gateway;
    private final Traits traits;
    private final LinkTable links;
    private boolean hangsUp;
    private volatile boolean disconnected;

    CoreProgram(Gateway gateway) {
        super(NUMBER, 1, gateway.violation());
        this.gateway = gateway;
        this.traits = gateway.traits();
        this.links = gateway.links();
    }

    @Override
    Optional<byte[]> run(int number, ByteBuffer arguments) {
        return CoreProcedure.of(number)
                .filter(procedure -> procedure.isOneOfTheSix() || !traits.has(GatewayQuirk.SIX_PROCEDURES))
                .filter(procedure -> procedure != CoreProcedure.READSTB
                        || hasReadStb(arguments.duplicate().getInt()))
                .map(procedure -> {
                    gateway.calls().merge(procedure, 1, Integer::sum);
                    try {
                        return dispatch(procedure, arguments);
                    } catch (Fault fault) {
                        return procedure.failure(fault.error);
                    }
                });
    }

    @Override
    boolean hangsUp() {
        return hangsUp;
    }

    @Override
    void disconnected(boolean byClient) {
        disconnected = true;
        // Under the table's lock, so that whoever sees the links gone sees the violation too.
        synchronized (links) {
            for (String name : links.destroyAll(this)) {
                if (byClient) {
                    violation.accept("A link left open: " + name);
                }
            }
        }
    }

    /** The PoE adapter has the procedure only for its own status byte. */
    private boolean hasReadStb(int id) {
        try {
            return traits.personality() != GatewayPersonality.POE
                    || gateway.names().isFirmware(links.get(id).target);
        } catch (Fault unknownLink) {
            return true;
        }
    }

    private byte[] dispatch(CoreProcedure procedure, ByteBuffer in) throws Fault {
        return switch (procedure) {
            case CREATE_LINK -> createLink(in);
            case WRITE -> write(in.getInt(), in.getInt(), in.getInt(), in.getInt(), Words.opaque(in));
            case READ -> read(in);
            case READSTB, TRIGGER, CLEAR, REMOTE, LOCAL -> generic(procedure, in);
            case LOCK -> lock(in.getInt(), in.getInt(), in.getInt());
            case UNLOCK -> {
                links.unlock(link(in.getInt()));
                yield Words.of(0);
            }
            case ENABLE_SRQ -> enableSrq(in);
            case DOCMD -> docmd(in.getInt(), in.getInt(), in.getInt(), in.getInt(), Docmd.read(in, violation));
            case DESTROY_LINK -> {
                links.destroy(link(in.getInt()));
                hangsUp = traits.has(GatewayQuirk.ONE_LINK_A_CONNECTION);
                yield Words.of(0);
            }
            case CREATE_INTR_CHAN -> {
                in.get(new byte[20]);
                throw new Fault(Fault.UNSUPPORTED);
            }
            case DESTROY_INTR_CHAN -> throw new Fault(Fault.NO_CHANNEL);
        };
    }

    private byte[] createLink(ByteBuffer in) throws Fault {
        in.getInt();
        boolean lockDevice = in.getInt() != 0;
        int lockTimeout = in.getInt();
        String name = Words.opaque(in).toLatin1();
        if (traits.has(GatewayQuirk.NEWEST_LINK_ONLY)) {
            links.destroyAll(this);
        }
        LinkTarget target = gateway.names().resolve(name);
        if (traits.has(GatewayQuirk.ONE_LINK_A_CONNECTION)) {
            links.destroyAll(this);
        }
        Link link = links.create(name, target, this);
        try {
            if (lockDevice) {
                links.lock(link, millis(lockTimeout));
            }
        } catch (Fault locked) {
            links.destroy(link);
            throw locked;
        }
        return Words.of(0, link.id, gateway.abortPort(), traits.announcedMaxRecvSize());
    }

    private byte[] write(int id, int ioTimeout, int lockTimeout, int flags, Bytes data) throws Fault {
        require(data.length() <= traits.longestWrite(), "A write above maxRecvSize", Fault.PARAMETER);
        require((flags & TERMCHRSET) == 0, "Flag 0x80 on a write", Fault.PARAMETER);
        Link link = link(id);
        Deadline deadline = admit(link, flags, lockTimeout, ioTimeout);
        link.target.bus().write(link.target.instrument(), data, (flags & END) != 0, deadline);
        return Words.of(0, data.length());
    }

    private byte[] read(ByteBuffer in) throws Fault {
        int id = in.getInt();
        int requestSize = in.getInt();
        int ioTimeout = in.getInt();
        int lockTimeout = in.getInt();
        int flags = in.getInt();
        int termChar = in.getInt();
        if (requestSize == 0xFFFFFFFF && traits.has(GatewayQuirk.MAX_RECV_HUGE)) {
            throw new Fault(Fault.PARAMETER);
        }
        Link link = link(id);
        Deadline deadline = admit(link, flags, lockTimeout, ioTimeout);
        Eos eos = (flags & TERMCHRSET) == 0 ? Eos.OFF : Eos.endingReadsAt(termChar);
        return link.target.bus().read(link.target.instrument(), Integer.toUnsignedLong(requestSize), eos, deadline);
    }

    private byte[] generic(CoreProcedure procedure, ByteBuffer in) throws Fault {
        int id = in.getInt();
        int flags = in.getInt();
        int lockTimeout = in.getInt();
        int ioTimeout = in.getInt();
        Link link = link(id);
        Deadline deadline = admit(link, flags, lockTimeout, ioTimeout);
        GatewayBus bus = link.target.bus();
        if (link.target.device().isEmpty()
                && (procedure == CoreProcedure.CLEAR || procedure == CoreProcedure.TRIGGER)) {
            bus.command(Bytes.of(procedure == CoreProcedure.CLEAR ? 0x14 : 0x08), deadline);
            return Words.of(0);
        }
        Address device = link.target.instrument();
        switch (procedure) {
            case TRIGGER -> bus.tell(device, Bytes.of(0x08), deadline);
            case CLEAR -> bus.tell(device, Bytes.of(0x04), deadline);
            case LOCAL -> bus.tell(device, Bytes.of(0x01), deadline);
            case REMOTE -> {
                bus.remoteEnable(true, deadline);
                bus.tell(device, Bytes.EMPTY, deadline);
            }
            default -> {
                return Words.of(0, bus.serialPoll(device, deadline));
            }
        }
        return Words.of(0);
    }

    private byte[] lock(int id, int flags, int lockTimeout) throws Fault {
        links.lock(link(id), lockWait(flags, lockTimeout));
        return Words.of(0);
    }

    private byte[] enableSrq(ByteBuffer in) throws Fault {
        int id = in.getInt();
        in.getInt();
        Bytes handle = Words.opaque(in);
        require(!handle.isEmpty(), "An empty SRQ handle", Fault.PARAMETER);
        require(handle.length() <= 40, "An SRQ handle of more than 40 bytes", Fault.PARAMETER);
        link(id);
        return Words.of(0);
    }

    private byte[] docmd(int id, int flags, int ioTimeout, int lockTimeout, Docmd command) throws Fault {
        Link link = link(id);
        if (traits.has(GatewayQuirk.NO_DOCMD)) {
            throw new Fault(Fault.UNSUPPORTED);
        }
        require(link.target.device().isEmpty(), "docmd on a device link", Fault.UNSUPPORTED);
        return Words.ending(command.run(link.target.bus(), admit(link, flags, lockTimeout, ioTimeout)), 0);
    }

    private Link link(int id) throws Fault {
        try {
            return links.get(id);
        } catch (Fault unknown) {
            // A call can cross with the dropping of its connection, which is no fault of the client's.
            // Nor can a client know that only its newest link works.
            if (!disconnected && !traits.has(GatewayQuirk.NEWEST_LINK_ONLY)) {
                violation.accept("A link that does not exist");
            }
            throw unknown;
        }
    }

    private Deadline admit(Link link, int flags, int lockTimeout, int ioTimeout) throws Fault {
        // Servers take it for "at once", "for ever" or "the default".
        require(ioTimeout != 0, "io_timeout 0", Fault.PARAMETER);
        links.awaitAccess(link, lockWait(flags, lockTimeout));
        return link.begin(millis(ioTimeout));
    }

    private void require(boolean rule, String breach, int error) throws Fault {
        if (!rule) {
            violation.accept(breach);
            throw new Fault(error);
        }
    }

    private static Duration lockWait(int flags, int lockTimeout) {
        return millis((flags & WAITLOCK) == 0 ? 0 : lockTimeout);
    }

    private static Duration millis(int unsigned) {
        return Duration.ofMillis(Integer.toUnsignedLong(unsigned));
    }
}
