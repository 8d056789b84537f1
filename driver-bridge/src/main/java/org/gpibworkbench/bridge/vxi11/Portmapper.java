package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;

/** Asks a host's portmapper for the TCP port of its VXI-11 core channel. Over UDP, that is discovery. */
final class Portmapper {
    static final int PORT = 111;

    private static final Procedure GETPORT = new Procedure(100_000, 2, 3);
    private static final int TCP = 6;
    private static final int HIGHEST_PORT = 65_535;

    private Portmapper() {}

    /** Empty if the host has no VXI-11 server. */
    static OptionalInt ask(RpcClient portmapper, Deadline deadline) throws IOException {
        return port(portmapper.call(GETPORT, Portmapper::mapping, deadline));
    }

    static Bytes question(int xid) {
        return mapping(GETPORT.call(xid)).toDatagram();
    }

    /** Empty unless the datagram answers that question with a port. */
    static OptionalInt answer(Bytes datagram, int xid) {
        try {
            RpcReply reply = RpcReply.read(new XdrReader(ByteBuffer.wrap(datagram.toArray())));
            return reply.xid() == xid ? port(reply.results()) : OptionalInt.empty();
        } catch (ProtocolException notAnAnswer) {
            return OptionalInt.empty();
        }
    }

    private static XdrWriter mapping(XdrWriter call) {
        return call.words(CoreChannel.PROGRAM, CoreChannel.VERSION, TCP, 0);
    }

    private static OptionalInt port(XdrReader results) throws ProtocolException {
        int port = results.word();
        if (port < 0 || port > HIGHEST_PORT) {
            throw new ProtocolException("its portmapper names a port that cannot exist");
        }
        return port == 0 ? OptionalInt.empty() : OptionalInt.of(port);
    }
}
