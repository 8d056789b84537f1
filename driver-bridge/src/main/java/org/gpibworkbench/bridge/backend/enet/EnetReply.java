package org.gpibworkbench.bridge.backend.enet;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * The status that answers a request.
 *
 * @param iberr an error number if ERR is set; otherwise an option's value, or meaningless
 * @param extra the bytes that follow the status, which depend on the request
 */
record EnetReply(Status status, int iberr, long count, Bytes extra) {
    /** The length of a status without its extra bytes. */
    static final int LENGTH = 12;

    private static final int COUNT_AT = 8;

    /** The payload must have at least {@link #LENGTH} bytes. */
    static EnetReply decode(Bytes payload) {
        var fields = ByteBuffer.wrap(payload.toArray());
        return new EnetReply(
                new Status(fields.getChar()),
                fields.getChar(),
                Integer.toUnsignedLong(fields.getInt(COUNT_AT)),
                payload.slice(LENGTH, payload.length()));
    }

    boolean failed() {
        return status.has(StatusBit.ERR);
    }

    boolean failedWith(ErrorCode error) {
        return failed() && iberr == error.number();
    }

    boolean timedOut() {
        return failedWith(ErrorCode.EABO) && status.has(StatusBit.TIMO);
    }

    /** Throws the box's error, if it reports one. */
    EnetReply orThrow() throws AdapterException {
        if (failed()) {
            throw failure("");
        }
        return this;
    }

    AdapterException failure(String detail) {
        Status bits = Status.of(StatusBit.ERR, StatusBit.CMPL).with(StatusBit.TIMO, status.has(StatusBit.TIMO));
        return new AdapterException(new Result(bits, iberr, 0, 0, Bytes.EMPTY, detail));
    }

    /** Returns the extra bytes, and fails if there are fewer than {@code minLength}. */
    ByteBuffer extra(int minLength) throws ProtocolException {
        if (extra.length() < minLength) {
            throw new ProtocolException("a status had " + extra.length() + " extra bytes instead of " + minLength);
        }
        return ByteBuffer.wrap(extra.toArray());
    }
}
