package org.gpibworkbench.bridge.driver;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * The result of one call. {@link Function#output} says which parts a function fills.
 *
 * @param status the status word
 * @param iberr the error number if ERR is set; after a call that changed a setting, the previous value, as in NI-488.2
 * @param count the number of bytes transferred or entries found; after EDVR, the system's error code instead
 * @param value the number that the call returns or stores, if any
 * @param data the bytes that the call received, or a list of 16-bit numbers with their high bytes first
 * @param detail whole sentences that explain a failure, if the back end knows more than {@code iberr} says
 */
public record Result(Status status, int iberr, int count, int value, Bytes data, String detail) {
    private static final Result SUCCESS = new Result(Status.of(StatusBit.CMPL), 0, 0, 0, Bytes.EMPTY, "");

    private static final String CANCELLED = "It was cancelled.";

    /** Returns a successful result, in which only CMPL is set. */
    public static Result success() {
        return SUCCESS;
    }

    /** Returns a failure with this error, in which ERR and CMPL are set. The detail may be empty. */
    public static Result failure(ErrorCode error, String detail) {
        return new Result(Status.of(StatusBit.ERR, StatusBit.CMPL), error.number(), 0, 0, Bytes.EMPTY, detail);
    }

    /** Returns the result of a call that timed out, which is EABO with TIMO set. */
    public static Result timedOut() {
        return failure(ErrorCode.EABO, "").with(StatusBit.TIMO, true);
    }

    /** Returns the result of a call that its caller cancelled, which is EABO without TIMO. */
    public static Result cancelled() {
        return failure(ErrorCode.EABO, CANCELLED);
    }

    /** Returns whether ERR is set. */
    public boolean failed() {
        return status.has(StatusBit.ERR);
    }

    /** Returns whether the call failed with this error. */
    public boolean failedWith(ErrorCode error) {
        return failed() && iberr == error.number();
    }

    /**
     * Returns whether the caller cancelled the call. EABO alone does not show this, because it has other causes too.
     */
    public boolean wasCancelled() {
        return failedWith(ErrorCode.EABO) && detail.equals(CANCELLED);
    }

    /** Returns the error, if the call failed with a known error number. */
    public Optional<ErrorCode> error() {
        return failed() ? ErrorCode.of(iberr) : Optional.empty();
    }

    /**
     * Returns the numbers from a function whose output is {@link Output#NUMBER_LIST}. Each is a signed C {@code short}.
     */
    public List<Integer> numbers() {
        ByteBuffer list = ByteBuffer.wrap(data.toArray());
        return IntStream.range(0, data.length() / Short.BYTES)
                .mapToObj(index -> (int) list.getShort(index * Short.BYTES))
                .toList();
    }

    /** Returns the addresses from a function whose output is {@link Output#ADDRESS_LIST}. */
    public List<Address> addresses() {
        return numbers().stream()
                .flatMap(packed -> Address.unpack(packed).stream())
                .toList();
    }

    /** Returns a copy with one status bit set or cleared. */
    public Result with(StatusBit bit, boolean set) {
        return withStatus(status.with(bit, set));
    }

    /** Returns a copy with another status word. */
    public Result withStatus(Status newStatus) {
        return new Result(newStatus, iberr, count, value, data, detail);
    }

    /** Returns a copy with another count. */
    public Result withCount(int newCount) {
        return new Result(status, iberr, newCount, value, data, detail);
    }

    /** Returns a copy with another value. */
    public Result withValue(int newValue) {
        return new Result(status, iberr, count, newValue, data, detail);
    }

    /** Returns a copy of a successful result with a setting's {@linkplain Output#PREVIOUS_VALUE previous value}. */
    public Result withPrevious(int previous) {
        return new Result(status, previous, count, previous, data, detail);
    }

    /** Returns a copy with other data. */
    public Result withData(Bytes newData) {
        return new Result(status, iberr, count, value, newData, detail);
    }

    /** Returns a copy whose data is this list of numbers or packed addresses. */
    public Result withNumbers(List<Integer> numbers) {
        ByteBuffer list = ByteBuffer.allocate(numbers.size() * Short.BYTES);
        numbers.forEach(number -> list.putShort(number.shortValue()));
        return withData(Bytes.wrap(list.array()));
    }

    /** Returns a copy with another detail. */
    public Result withDetail(String newDetail) {
        return new Result(status, iberr, count, value, data, newDetail);
    }
}
