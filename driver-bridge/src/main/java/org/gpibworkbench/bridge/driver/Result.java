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
 * Everything that one call gave back. {@link Function#output} says which parts a function fills.
 *
 * @param status the status word
 * @param iberr an error number while ERR is set; after a setting was changed, its previous value, as NI has it
 * @param count the bytes moved or the entries found; after EDVR, the system's error code instead
 * @param value the number that the call returns or stores, if any
 * @param data the bytes that the call received, or a list of 16-bit numbers with their high bytes first
 * @param detail whole sentences on why the call failed, where the back end knows more than {@code iberr} says
 */
public record Result(Status status, int iberr, int count, int value, Bytes data, String detail) {
    private static final Result SUCCESS = new Result(Status.of(StatusBit.CMPL), 0, 0, 0, Bytes.EMPTY, "");

    private static final String CANCELLED = "It was cancelled.";

    /** CMPL, and nothing else. */
    public static Result success() {
        return SUCCESS;
    }

    /** ERR and CMPL with this error. The detail may be empty. */
    public static Result failure(ErrorCode error, String detail) {
        return new Result(Status.of(StatusBit.ERR, StatusBit.CMPL), error.number(), 0, 0, Bytes.EMPTY, detail);
    }

    /** EABO with TIMO. */
    public static Result timedOut() {
        return failure(ErrorCode.EABO, "").with(StatusBit.TIMO, true);
    }

    /** EABO for a call that its caller stopped. */
    public static Result cancelled() {
        return failure(ErrorCode.EABO, CANCELLED);
    }

    /** Whether ERR is set. */
    public boolean failed() {
        return status.has(StatusBit.ERR);
    }

    /** Whether ERR is set for this error. */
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

    /** The list of a function that gives {@link Output#NUMBER_LIST}. Each is a C {@code short}, and so has a sign. */
    public List<Integer> numbers() {
        ByteBuffer list = ByteBuffer.wrap(data.toArray());
        return IntStream.range(0, data.length() / Short.BYTES)
                .mapToObj(index -> (int) list.getShort(index * Short.BYTES))
                .toList();
    }

    /** The list of a function that gives {@link Output#ADDRESS_LIST}. */
    public List<Address> addresses() {
        return numbers().stream()
                .flatMap(packed -> Address.unpack(packed).stream())
                .toList();
    }

    /** A copy with one status bit set or cleared. */
    public Result with(StatusBit bit, boolean set) {
        return withStatus(status.with(bit, set));
    }

    /** A copy with another status word. */
    public Result withStatus(Status newStatus) {
        return new Result(newStatus, iberr, count, value, data, detail);
    }

    /** A copy with another count. */
    public Result withCount(int newCount) {
        return new Result(status, iberr, newCount, value, data, detail);
    }

    /** A copy with another value. */
    public Result withValue(int newValue) {
        return new Result(status, iberr, count, newValue, data, detail);
    }

    /** A copy of a success that gives {@link Output#PREVIOUS_VALUE}. */
    public Result withPrevious(int previous) {
        return new Result(status, previous, count, previous, data, detail);
    }

    /** A copy with other data. */
    public Result withData(Bytes newData) {
        return new Result(status, iberr, count, value, newData, detail);
    }

    /** A copy whose data is this list of numbers or packed addresses. */
    public Result withNumbers(List<Integer> numbers) {
        ByteBuffer list = ByteBuffer.allocate(numbers.size() * Short.BYTES);
        numbers.forEach(number -> list.putShort(number.shortValue()));
        return withData(Bytes.wrap(list.array()));
    }

    /** A copy with another detail. */
    public Result withDetail(String newDetail) {
        return new Result(status, iberr, count, value, data, newDetail);
    }
}
