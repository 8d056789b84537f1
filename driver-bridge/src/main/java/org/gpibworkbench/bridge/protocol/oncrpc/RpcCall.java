package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;
import java.util.List;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply.Status;

/** An ONC RPC call that a server has received. */
public record RpcCall(int xid, int rpcVersion, RpcProcedure procedure, XdrReader arguments) {
    private static final int DENIED = 1;
    private static final int RPC_MISMATCH = 0;

    /** The null procedure, which has no arguments or results. Clients use it to check that a program is available. */
    private static final int NULL_PROCEDURE = 0;

    public static RpcCall read(XdrReader message) throws ProtocolException {
        int xid = message.word();
        if (message.word() != RpcProcedure.CALL) {
            throw new ProtocolException("a message is not an RPC call");
        }
        int rpcVersion = message.word();
        var procedure = new RpcProcedure(message.word(), message.word(), message.word());
        // Skip the credentials and the verifier. They prove nothing, because a client can put anything in them.
        for (int i = 0; i < 2; i++) {
            message.word();
            message.opaque();
        }
        return new RpcCall(xid, rpcVersion, procedure, message);
    }

    /** Runs the call, and returns a reply that holds either its results or the reason why it was rejected. */
    public XdrWriter answer(List<RpcProgram> programs) {
        if (rpcVersion != RpcProcedure.RPC_VERSION) {
            return new XdrWriter()
                    .words(
                            xid,
                            RpcReply.REPLY,
                            DENIED,
                            RPC_MISMATCH,
                            RpcProcedure.RPC_VERSION,
                            RpcProcedure.RPC_VERSION);
        }
        for (RpcProgram program : programs) {
            if (program.number() == procedure.program()) {
                return answer(program);
            }
        }
        return reply(Status.NO_PROGRAM);
    }

    private XdrWriter answer(RpcProgram program) {
        if (program.version() != procedure.version()) {
            // Report the lowest and highest supported versions. C clients try a newer portmapper version first, and
            // then fall back to these.
            return reply(Status.NO_VERSION).words(program.version(), program.version());
        }
        XdrWriter results = reply(Status.SUCCESS);
        try {
            boolean ran = procedure.number() == NULL_PROCEDURE
                    || program.procedures().run(procedure.number(), arguments, results);
            return ran ? results : reply(Status.NO_PROCEDURE);
        } catch (ProtocolException e) {
            return reply(Status.GARBAGE_ARGUMENTS);
        }
    }

    private XdrWriter reply(Status status) {
        return new XdrWriter()
                .words(xid, RpcReply.REPLY, RpcReply.ACCEPTED, RpcProcedure.NO_AUTHENTICATION, 0, status.number());
    }
}
