package org.gpibworkbench.bridge.driver;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * Everything that one call gave back.
 *
 * @param iberr an error number while ERR is set, and meaningless otherwise
 * @param count the bytes moved or the entries found; after EDVR, the system's error code instead
 * @param value the number that the call returns or stores, if any: see {@link Call}
 * @param data the bytes that the call received
 * @param detail whole sentences on why the call failed, where the back end knows more than {@code iberr} says
 */
public record Result(Status status, int iberr, int count, int value, Bytes data, String detail) {
    private static final String CANCELLED = "It was cancelled.";

    public static Result success() {
        return new Result(Status.of(StatusBit.CMPL), 0, 0, 0, Bytes.EMPTY, "");
    }

    public static Result failure(ErrorCode error, String detail) {
        return new Result(Status.of(StatusBit.ERR, StatusBit.CMPL), error.number(), 0, 0, Bytes.EMPTY, detail);
    }

    public static Result timedOut() {
        return failure(ErrorCode.EABO, "").with(StatusBit.TIMO, true);
    }

    public static Result cancelled() {
        return failure(ErrorCode.EABO, CANCELLED);
    }

    public boolean failed() {
        return status.has(StatusBit.ERR);
    }

    public boolean failedWith(ErrorCode error) {
        return failed() && iberr == error.number();
    }

    /** Whether the caller stopped the call. A driver can give EABO for reasons of its own, too. */
    public boolean wasCancelled() {
        return failedWith(ErrorCode.EABO) && detail.equals(CANCELLED);
    }

    /** The error, if the call failed with a number that has a name. */
    public Optional<ErrorCode> error() {
        return failed() ? ErrorCode.of(iberr) : Optional.empty();
    }

    public Result with(StatusBit bit, boolean set) {
        return new Result(status.with(bit, set), iberr, count, value, data, detail);
    }

    public Result withCount(int newCount) {
        return new Result(status, iberr, newCount, value, data, detail);
    }

    public Result withValue(int newValue) {
        return new Result(status, iberr, count, newValue, data, detail);
    }

    public Result withData(Bytes newData) {
        return new Result(status, iberr, count, value, newData, detail);
    }

    public Result withDetail(String newDetail) {
        return new Result(status, iberr, count, value, data, newDetail);
    }
}
