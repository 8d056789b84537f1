package org.gpibworkbench.bridge.endurance;

import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Timeout;

/** A way to disturb an operation while it runs. */
enum Disruption {
    NONE(Timeout.T30S),
    /** There is no timeout, so a cancellation that is ignored is a hang. */
    CANCEL(Timeout.NONE),
    /** The connection drops, or the driver's process is killed. A reply may be lost, so the wait for it is short. */
    CUT(Timeout.T1S),
    /** The user disconnects the interface. */
    DISCONNECT(Timeout.T1S);

    private final Timeout timeout;

    Disruption(Timeout timeout) {
        this.timeout = timeout;
    }

    Timeout timeout() {
        return timeout;
    }

    boolean allows(ReportedFailure failure) {
        return switch (this) {
            case NONE -> false;
            case CANCEL -> failure.is(ErrorCode.EABO);
            case CUT, DISCONNECT -> true;
        };
    }
}
