package org.gpibworkbench.bridge.backend.calls;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/** What the driver of a single back end leaves to the driver that is built on all of them. */
public final class BackendCalls {
    private BackendCalls() {}

    /** ECAP, for a call that needs names, files, other boards or other threads. */
    public static Result lacks(Call call) {
        return Result.failure(
                ErrorCode.ECAP, call.function().symbol() + " runs in the workbench's driver, not in one back end.");
    }
}
