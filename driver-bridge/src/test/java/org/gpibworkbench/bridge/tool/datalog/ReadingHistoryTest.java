package org.gpibworkbench.bridge.tool.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingHistoryTest {
    @Test
    void aWeekAtTenReadingsASecondFitsAndKeepsItsExtremesAndGaps() {
        int count = 7 * 86_400 * 10;
        ReadingHistory history = ReadingHistory.EMPTY;
        int largest = 0;
        for (int i = 0; i < count; i++) {
            history = history.plus(
                    i / 10.0,
                    switch (i) {
                        case 1_001 -> 99;
                        case 500_003 -> -99;
                        case 2_000_007 -> Double.NaN;
                        default -> i % 7;
                    });
            largest = Math.max(largest, history.size());
        }

        ReadingHistory week = history;
        assertThat(largest).isLessThanOrEqualTo(ReadingHistory.CAPACITY);
        assertThat(IntStream.range(0, week.size())
                        .filter(i -> !(week.value(i) >= 0 && week.value(i) < 7))
                        .mapToDouble(week::seconds))
                .containsExactly(100.1, 50_000.3, 200_000.7);
        assertThat(week.seconds(week.size() - ReadingHistory.RECENT)).isEqualTo((count - ReadingHistory.RECENT) / 10.0);
        assertThat(IntStream.range(1, week.size()).mapToDouble(i -> week.seconds(i) - week.seconds(i - 1)))
                .as("the first day keeps as much detail as the sixth")
                .allMatch(step -> step > 0 && step < 300);
    }

    @Test
    void aHistoryThatIsBeingDrawnStaysAsItWas() {
        ReadingHistory early = ReadingHistory.EMPTY.plus(0, 1).plus(1, 2);
        ReadingHistory later = early;
        for (int i = 2; i < 2 * ReadingHistory.CAPACITY; i++) {
            later = later.plus(i, -i);
        }

        assertThat(IntStream.range(0, early.size()).mapToDouble(early::value)).containsExactly(1.0, 2.0);
    }

    @Test
    void statisticsKeepSmallNoiseOnALargeReading() {
        RunningStatistics statistics = RunningStatistics.NONE;
        for (double noise : DoubleStream.of(1, 2, Double.NaN, 3).toArray()) {
            statistics = statistics.plus(1e7 + noise * 1e-3);
        }

        assertThat(statistics.deviation()).isCloseTo(1e-3, within(1e-8));
        assertThat(statistics.figures())
                .extracting(RunningStatistics.Figure::value)
                .containsExactly("10000000.001", "10000000.003", "10000000.002", "0.001");
    }
}
