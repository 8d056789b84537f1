package org.gpibworkbench.bridge.backend.adapter;

import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** An adapter's failure, holding the result that the driver is to report. */
public final class AdapterException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Result result;

    public AdapterException(Result result) {
        super(result.error().map(ErrorCode::name).orElse("") + " " + result.detail(), null, false, false);
        this.result = result;
    }

    /** Creates a failure with this error code. The detail is in whole sentences, and may be empty. */
    public AdapterException(ErrorCode error, String detail) {
        this(Result.failure(error, detail));
    }

    /** Returns the failure for an operation that timed out or was cancelled after receiving these bytes. */
    public static AdapterException deadlineOver(Deadline deadline, Bytes received) {
        Result result = deadline.isCancelled() ? Result.cancelled() : Result.timedOut();
        return new AdapterException(result.withCount(received.length()).withData(received));
    }

    /**
     * Returns the failure for a transfer during which another controller cleared the board, after these bytes had
     * arrived.
     */
    public static AdapterException cleared(Bytes received) {
        return new AdapterException(Result.failure(ErrorCode.EABO, "The controller in charge cleared the board.")
                .with(StatusBit.DCAS, true)
                .withCount(received.length())
                .withData(received));
    }

    /** Returns the failure for a connection that was lost after these bytes of a reply had arrived. */
    public static AdapterException lost(String detail, Bytes received) {
        return new AdapterException(Result.failure(ErrorCode.EDVR, detail).withData(received));
    }

    /** Returns an ECAP failure. The action completes the sentence "This adapter cannot". */
    public static AdapterException unable(String action) {
        return new AdapterException(ErrorCode.ECAP, "This adapter cannot " + action + ".");
    }

    /** Returns this failure with the given transfer count. EDVR keeps its count, which is a system error code. */
    public AdapterException withCount(int count) {
        return result.failedWith(ErrorCode.EDVR) ? this : new AdapterException(result.withCount(count));
    }

    public Result result() {
        return result;
    }
}
