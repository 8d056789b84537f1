package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;

/**
 * The reply to an RPC call.
 *
 * @param xid the transaction ID of the call
 */
public record RpcReply(int xid, Status status, XdrReader rest) {
    static final int REPLY = 1;
    static final int ACCEPTED = 0;

    public static RpcReply read(XdrReader message) throws ProtocolException {
        int xid = message.word();
        if (message.word() != REPLY) {
            throw new ProtocolException("a message is not an RPC reply");
        } else if (message.word() != ACCEPTED) {
            return new RpcReply(xid, Status.DENIED, message);
        }
        // Skip the verifier, which is meaningless without authentication.
        message.word();
        message.opaque();
        return new RpcReply(xid, Status.of(message.word()), message);
    }

    public XdrReader results() throws Rejection {
        if (status != Status.SUCCESS) {
            throw new Rejection(status);
        }
        return rest;
    }

    public enum Status {
        SUCCESS(0, "it succeeded"),
        NO_PROGRAM(1, "it does not offer that RPC program"),
        NO_VERSION(2, "it has another version of that RPC program"),
        NO_PROCEDURE(3, "it does not have that RPC procedure"),
        GARBAGE_ARGUMENTS(4, "it could not decode a call"),
        SYSTEM_ERROR(5, "it reported an internal error"),
        DENIED(-1, "it denied an RPC call");

        private final int number;
        private final String meaning;

        Status(int number, String meaning) {
            this.number = number;
            this.meaning = meaning;
        }

        int number() {
            return number;
        }

        private static Status of(int number) {
            for (Status status : values()) {
                if (status.number == number) {
                    return status;
                }
            }
            return SYSTEM_ERROR;
        }
    }

    /** Thrown when the server rejects a call without running the procedure. */
    public static final class Rejection extends ProtocolException {
        private static final long serialVersionUID = 1L;

        private final Status status;

        private Rejection(Status status) {
            super(status.meaning);
            this.status = status;
        }

        public Status status() {
            return status;
        }
    }
}
