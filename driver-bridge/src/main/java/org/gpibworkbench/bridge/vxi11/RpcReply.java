package org.gpibworkbench.bridge.vxi11;

import java.net.ProtocolException;

/**
 * The answer to an RPC call.
 *
 * @param xid the number of the call that it answers
 */
record RpcReply(int xid, Status status, XdrReader rest) {
    private static final int REPLY = 1;
    private static final int ACCEPTED = 0;

    static RpcReply read(XdrReader message) throws ProtocolException {
        int xid = message.word();
        if (message.word() != REPLY) {
            throw new ProtocolException("a message is not an RPC reply");
        } else if (message.word() != ACCEPTED) {
            return new RpcReply(xid, Status.DENIED, message);
        }
        // The verifier, which means nothing without authentication.
        message.word();
        message.opaque();
        return new RpcReply(xid, Status.of(message.word()), message);
    }

    XdrReader results() throws Rejection {
        if (status != Status.SUCCESS) {
            throw new Rejection(status);
        }
        return rest;
    }

    enum Status {
        SUCCESS("it succeeded"),
        NO_PROGRAM("it does not offer that RPC program"),
        NO_VERSION("it has another version of that RPC program"),
        NO_PROCEDURE("it does not have that RPC procedure"),
        GARBAGE_ARGUMENTS("it could not decode a call"),
        SYSTEM_ERROR("it reported a failure of its own"),
        DENIED("it denied an RPC call");

        private final String meaning;

        Status(String meaning) {
            this.meaning = meaning;
        }

        private static Status of(int number) {
            return switch (number) {
                case 0 -> SUCCESS;
                case 1 -> NO_PROGRAM;
                case 2 -> NO_VERSION;
                case 3 -> NO_PROCEDURE;
                case 4 -> GARBAGE_ARGUMENTS;
                default -> SYSTEM_ERROR;
            };
        }
    }

    /** The server did not run the procedure. */
    static final class Rejection extends ProtocolException {
        private static final long serialVersionUID = 1L;

        private final Status status;

        private Rejection(Status status) {
            super(status.meaning);
            this.status = status;
        }

        Status status() {
            return status;
        }
    }
}
