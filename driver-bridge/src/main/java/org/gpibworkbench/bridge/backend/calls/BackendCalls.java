package org.gpibworkbench.bridge.backend.calls;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.ErrorCode;

/**
 * Rejects the calls that a single back end does not implement, because the workbench's driver implements them for all
 * back ends.
 */
public final class BackendCalls {
    private BackendCalls() {}

    /** Returns ECAP for a call that needs configured names, files, other boards or other threads. */
    public static Result lacks(Call call) {
        return Result.failure(
                ErrorCode.ECAP, call.function().symbol() + " runs in the workbench's driver, not in one back end.");
    }
}
