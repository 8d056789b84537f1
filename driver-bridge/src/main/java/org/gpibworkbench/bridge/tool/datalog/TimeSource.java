package org.gpibworkbench.bridge.tool.datalog;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.FineTimer;

/** The clock that schedules readings. Tests replace it with one that does not wait. */
interface TimeSource {
    TimeSource SYSTEM = new TimeSource() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public OffsetDateTime now() {
            return OffsetDateTime.now(ZoneId.systemDefault());
        }

        @Override
        public void pause(Duration duration, Cancellation cancellation) {
            FineTimer.request();
            cancellation.pause(duration);
        }
    };

    /** Returns a monotonic time in nanoseconds, which is not affected by changes to the computer's clock. */
    long nanos();

    OffsetDateTime now();

    void pause(Duration duration, Cancellation cancellation);
}
