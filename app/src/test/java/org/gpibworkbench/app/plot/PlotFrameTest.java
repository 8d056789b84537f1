package org.gpibworkbench.app.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.app.plot.AxisScale.Tick;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotFrameTest {
    @Test
    void decimationKeepsEverySpikeAndGap() {
        var series = new Formula("", 1_000_000, i -> switch (i) {
            case 123_457 -> 9;
            case 123_458 -> -9;
            case 777_777 -> Double.NaN;
            default -> Math.sin(i);
        });

        assertThat(DecimatedSeries.of(series, new AxisRange(0, 999_999), 100).points())
                .hasSizeLessThanOrEqualTo(500)
                .contains(new Point(123_457, 9), new Point(123_458, -9), new Point(777_777, Double.NaN));
    }

    @Test
    void aLineContinuesToTheEdgesOfThePlot() {
        assertThat(DecimatedSeries.of(new Formula("", 10, i -> i), new AxisRange(3.5, 5.5), 100)
                        .points())
                .extracting(Point::x)
                .containsExactly(3.0, 4.0, 5.0, 6.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.POSITIVE_INFINITY})
    void anyValueGetsAnAxis(double value) {
        for (Series series :
                List.of(new Formula("", 1, i -> value), new Formula("", 2, i -> i == 0 ? value : -value))) {
            PlotFrame frame = PlotFrame.of(List.of(series), Optional.empty(), 100);

            assertThat(new NumberScale().ticks(frame.y(), 5)).hasSizeBetween(2, 6);
        }
    }

    @Test
    void ticksAreRoundNumbers() {
        assertThat(labels(new NumberScale(), -0.05, 0.42)).containsExactly("0", "0.1", "0.2", "0.3", "0.4");
        assertThat(labels(new NumberScale(), 4.99985, 5.00025)).contains("4.9999", "5.0000");
        assertThat(labels(new NumberScale(), 1e-5, 9e-5)).containsExactly("20e-6", "40e-6", "60e-6", "80e-6");
    }

    @Test
    void ticksOfTimeAreRoundOnTheLocalClock() {
        var ruler = new TimeScale(Instant.parse("2026-03-01T10:00:07.250Z"), ZoneOffset.ofHoursMinutes(5, 30));

        assertThat(labels(ruler, 0, 60)).containsExactly("15:30:15", "15:30:30", "15:30:45", "15:31:00");
        assertThat(labels(ruler, 0, 4 * 3600)).containsExactly("16:00", "17:00", "18:00", "19:00");
        assertThat(labels(ruler, 0, 3 * 86_400)).containsExactly("2 Mar", "3 Mar", "4 Mar");
        assertThat(ruler.exact(1)).isEqualTo("2026-03-01 15:30:08.250");
    }

    private static List<String> labels(AxisScale ruler, double from, double to) {
        return ruler.ticks(new AxisRange(from, to), 5).stream().map(Tick::label).toList();
    }
}
