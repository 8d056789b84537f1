package org.gpibworkbench.bridge.portable;

import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/** An adapter's failure, holding the result that the driver is to report. */
public final class AdapterException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Result result;

    public AdapterException(Result result) {
        super(result.error().map(ErrorCode::name).orElse("") + " " + result.detail(), null, false, false);
        this.result = result;
    }

    /** Fails with this code. The detail, in whole sentences, may be empty. */
    public AdapterException(ErrorCode error, String detail) {
        this(Result.failure(error, detail));
    }

    /** The operation timed out or was cancelled, after receiving these bytes. */
    public static AdapterException deadlineOver(Deadline deadline, Bytes received) {
        Result result = deadline.isCancelled() ? Result.cancelled() : Result.timedOut();
        return new AdapterException(result.withCount(received.length()).withData(received));
    }

    /** The connection failed, after these bytes of a reply had arrived. */
    public static AdapterException lost(String detail, Bytes received) {
        return new AdapterException(Result.failure(ErrorCode.EDVR, detail).withData(received));
    }

    /** ECAP, for an action that completes the sentence "This adapter cannot". */
    public static AdapterException unable(String action) {
        return new AdapterException(ErrorCode.ECAP, "This adapter cannot " + action + ".");
    }

    public Result result() {
        return result;
    }
}
