package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;

/** One version of an ONC RPC program, as one client sees it. */
abstract class Program {
    private static final int MAX_AUTH_LENGTH = 400;

    private final int number;
    private final int version;
    final Consumer<String> violation;

    Program(int number, int version, Consumer<String> violation) {
        this.number = number;
        this.version = version;
        this.violation = violation;
    }

    /** The results, or empty if there is no such procedure. */
    abstract Optional<byte[]> run(int procedure, ByteBuffer arguments);

    /** Whether the server ends the connection once it has answered. */
    boolean hangsUp() {
        return false;
    }

    /** The connection has ended. */
    void disconnected(boolean byClient) {}

    /** The reply to a call. Throws {@link BufferUnderflowException} if the message is no call at all. */
    final Reply answer(ByteBuffer call) {
        int xid = call.getInt();
        if (call.getInt() != 0) {
            throw new BufferUnderflowException();
        } else if (call.getInt() != 2) {
            violation.accept("An RPC version other than 2");
            return new Reply(Words.of(xid, 1, 1, 0), Words.of(2, 2));
        }
        int program = call.getInt();
        int wanted = call.getInt();
        int procedure = call.getInt();
        skipAuth(call);
        skipAuth(call);
        if (program != number) {
            return accepted(xid, 1, Words.of());
        } else if (wanted != version) {
            return accepted(xid, 2, Words.of(version, version));
        }
        try {
            Optional<byte[]> results = procedure == 0 ? Optional.of(Words.of()) : run(procedure, call);
            if (results.isPresent() && call.hasRemaining()) {
                violation.accept("Bytes after the arguments of procedure " + procedure);
            }
            return accepted(xid, results.isPresent() ? 0 : 3, results.orElse(Words.of()));
        } catch (BufferUnderflowException e) {
            violation.accept("Too few arguments for procedure " + procedure);
            return accepted(xid, 4, Words.of());
        }
    }

    private void skipAuth(ByteBuffer call) {
        call.getInt();
        if (Words.opaque(call).length() > MAX_AUTH_LENGTH) {
            violation.accept("An auth body of more than 400 bytes");
        }
    }

    private static Reply accepted(int xid, int status, byte[] results) {
        return new Reply(Words.of(xid, 1, 0, 0, 0, status), results);
    }

    /** In two parts, so that long results need not be copied. */
    static final class Reply {
        final byte[] header;
        final byte[] results;

        Reply(byte[] header, byte[] results) {
            this.header = header;
            this.results = results;
        }

        int xid() {
            return ByteBuffer.wrap(header).getInt();
        }

        int length() {
            return header.length + results.length;
        }

        byte[] joined() {
            return ByteBuffer.allocate(length()).put(header).put(results).array();
        }
    }
}
