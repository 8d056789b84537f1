package org.gpibworkbench.bridge.backend.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadSlicesTest {
    @ParameterizedTest
    @CsvSource({
        "2, 0, 2",
        "3, 0, 3",
        "10, 0, 1",
        "9, 1, 3",
        "6, 1, 6",
        "6, 2, 6",
        "26, 2, 10",
        "900, 3, 30",
        "50, 3, 30",
        "900, 4, 1"
    })
    void slicesGrowWhileTheInstrumentIsSilent(int secondsLeft, int silentCalls, int expected) {
        assertThat(after(secondsLeft, silentCalls).next())
                .isCloseTo(Duration.ofSeconds(expected), Duration.ofMillis(900));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, T10US", "2, 0, T1S", "3, 0, T3S", "6, 2, T3S", "26, 2, T10S"})
    void aStepDoesNotOverrunTheDeadline(int secondsLeft, int silentCalls, Timeout expected) {
        assertThat(after(secondsLeft, silentCalls).nextStep(Duration.ofMillis(900)))
                .isEqualTo(expected);
    }

    private static ReadSlices after(int secondsLeft, int silentCalls) {
        var slices = new ReadSlices(Deadline.after(Duration.ofSeconds(secondsLeft)), Duration.ofSeconds(30));
        for (int call = 0; call < silentCalls; call++) {
            slices.noteSilence();
        }
        return slices;
    }
}
