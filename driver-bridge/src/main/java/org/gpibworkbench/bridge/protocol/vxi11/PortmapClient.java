package org.gpibworkbench.bridge.protocol.vxi11;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProcedure;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Looks up or registers the TCP port of a VXI-11 core channel with a portmapper. Discovery sends the lookup over UDP.
 */
public final class PortmapClient {
    public static final int PORT = 111;

    public static final int PROGRAM = 100_000;
    public static final int VERSION = 2;
    public static final int SET = 1;
    public static final int UNSET = 2;
    public static final int GETPORT = 3;
    public static final int DUMP = 4;
    public static final int CALLIT = 5;
    public static final int TCP = 6;
    public static final int MAX_PORT = 65_535;

    private PortmapClient() {}

    /** Returns the port of the core channel, or empty if the host has no VXI-11 server. */
    public static OptionalInt getPort(RpcClient portmapper, Deadline deadline) throws IOException {
        return port(portmapper.call(procedure(GETPORT), call -> mapping(call, 0), deadline));
    }

    /** Registers a core channel. Returns false if one is already registered, or the portmapper refuses this caller. */
    public static boolean register(RpcClient portmapper, int port, Deadline deadline) throws IOException {
        return portmapper
                        .call(procedure(SET), call -> mapping(call, port), deadline)
                        .word()
                != 0;
    }

    /** Removes the core channel, whoever registered it. */
    public static void unregister(RpcClient portmapper, Deadline deadline) throws IOException {
        portmapper.call(procedure(UNSET), call -> mapping(call, 0), deadline);
    }

    public static Bytes getPortRequest(int xid) {
        return mapping(procedure(GETPORT).call(xid), 0).toDatagram();
    }

    /**
     * Returns the port in a reply to {@link #getPortRequest}, or empty if the datagram is no such reply or has no port.
     */
    public static OptionalInt parseGetPortReply(Bytes datagram, int xid) {
        try {
            RpcReply reply = RpcReply.read(new XdrReader(ByteBuffer.wrap(datagram.toArray())));
            return reply.xid() == xid ? port(reply.results()) : OptionalInt.empty();
        } catch (ProtocolException notAnAnswer) {
            return OptionalInt.empty();
        }
    }

    private static RpcProcedure procedure(int number) {
        return new RpcProcedure(PROGRAM, VERSION, number);
    }

    /** Appends the entry for a core channel on this port. */
    public static XdrWriter mapping(XdrWriter message, int port) {
        return message.words(Vxi11.CORE_PROGRAM, Vxi11.VERSION, TCP, port);
    }

    private static OptionalInt port(XdrReader results) throws ProtocolException {
        int port = results.word();
        if (port < 0 || port > MAX_PORT) {
            throw new ProtocolException("its portmapper names a port that cannot exist");
        }
        return port == 0 ? OptionalInt.empty() : OptionalInt.of(port);
    }
}
