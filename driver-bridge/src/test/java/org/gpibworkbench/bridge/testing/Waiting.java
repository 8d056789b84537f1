package org.gpibworkbench.bridge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

public final class Waiting {
    private Waiting() {}

    /** Far longer than anything should take, so that a busy machine fails no test. */
    public static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(30));
    }

    public static Deadline millis(int allowed) {
        return Deadline.after(Duration.ofMillis(allowed));
    }

    public static void until(BooleanSupplier condition) {
        Deadline deadline = ample();
        while (!condition.getAsBoolean()) {
            assertThat(deadline.isOver()).as("gave up waiting").isFalse();
            deadline.pause(Duration.ofMillis(5));
        }
    }

    /** No timeout, but a cancellation once the condition holds. */
    public static Deadline cancelledWhen(BooleanSupplier condition) {
        var cancellation = new Cancellation();
        new Thread(() -> {
                    until(condition);
                    cancellation.cancel();
                })
                .start();
        return new Deadline(Timeout.NONE, cancellation);
    }
}
