package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;
import java.util.List;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply.Status;

/** A call as a server receives it. */
public record RpcCall(int xid, int rpcVersion, RpcProcedure procedure, XdrReader arguments) {
    private static final int DENIED = 1;
    private static final int RPC_MISMATCH = 0;

    /** The procedure that takes and returns nothing, and shows that a program is there. */
    private static final int PING = 0;

    public static RpcCall read(XdrReader message) throws ProtocolException {
        int xid = message.word();
        if (message.word() != RpcProcedure.CALL) {
            throw new ProtocolException("a message is not an RPC call");
        }
        int rpcVersion = message.word();
        var procedure = new RpcProcedure(message.word(), message.word(), message.word());
        // The credentials and the verifier. Any client can claim any.
        for (int i = 0; i < 2; i++) {
            message.word();
            message.opaque();
        }
        return new RpcCall(xid, rpcVersion, procedure, message);
    }

    /** Runs the call, and returns the reply: its results, or why it was not run. */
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
            // The lowest and the highest. C clients ask for a newer portmapper first, and fall back on these.
            return reply(Status.NO_VERSION).words(program.version(), program.version());
        }
        XdrWriter results = reply(Status.SUCCESS);
        try {
            boolean ran =
                    procedure.number() == PING || program.procedures().run(procedure.number(), arguments, results);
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
