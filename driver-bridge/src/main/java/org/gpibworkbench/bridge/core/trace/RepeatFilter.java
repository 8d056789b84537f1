package org.gpibworkbench.bridge.core.trace;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.jspecify.annotations.Nullable;

/** Recognises a call that only repeats the one before, as the calls of a long wait do. One thread at a time uses it. */
public final class RepeatFilter {
    private @Nullable Call lastCall;
    private @Nullable Result lastResult;

    /** Forgets the last call, so that the next one is traced whatever it is. */
    public void reset() {
        lastCall = null;
    }

    /** Notes a call, and returns whether it had the same result as the one before and transferred no data. */
    boolean isRepeat(Call call, Result result) {
        boolean repeats = call.equals(lastCall)
                && result.equals(lastResult)
                && result.data().isEmpty()
                && (call.data().isEmpty() || result.failed());
        lastCall = call;
        lastResult = result;
        return repeats;
    }
}
