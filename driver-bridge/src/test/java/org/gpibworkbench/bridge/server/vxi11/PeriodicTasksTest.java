package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.testing.Waiting;
import org.junit.jupiter.api.Test;

class PeriodicTasksTest {
    @Test
    void aTaskThatThrowsIsReportedOnceAndRunsAgain() {
        List<String> events = new CopyOnWriteArrayList<>();
        var runs = new AtomicInteger();

        try (var tasks = new PeriodicTasks(events::add)) {
            tasks.repeat("count", Duration.ofMillis(1), () -> {
                if (runs.incrementAndGet() <= 3) {
                    throw new IllegalStateException("broken");
                }
            });
            Waiting.until(() -> runs.get() > 4);
        }

        assertThat(events).singleElement().asString().contains("failed to count", "broken");
    }
}
