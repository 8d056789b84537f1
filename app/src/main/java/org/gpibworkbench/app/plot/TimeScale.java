package org.gpibworkbench.app.plot;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A scale for seconds since an origin. It labels them with the time of day, and puts ticks at round clock times. */
record TimeScale(Instant origin, ZoneId zone) implements AxisScale {
    private static final int MINUTE = 60;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    /** There are no ticks beyond this, so that a plot that is zoomed far out never formats an impossible date. */
    private static final double MAX_SECONDS = 1e11;

    @Override
    public List<Tick> ticks(AxisRange range, int maxTicks) {
        if (Math.max(-range.from(), range.to()) > MAX_SECONDS) {
            return List.of();
        }
        double step = step(range.length() / maxTicks);
        double clockAtOrigin =
                (origin.getEpochSecond() + at(range.from()).getOffset().getTotalSeconds()) % DAY
                        + origin.getNano() / 1e9;
        long first = (long) Math.ceil((range.from() + clockAtOrigin) / step);
        long last = (long) Math.floor((range.to() + clockAtOrigin) / step);
        DateTimeFormatter format = format(pattern(step, range));
        return LongStream.rangeClosed(first, last)
                .mapToDouble(count -> count * step - clockAtOrigin)
                .mapToObj(value -> new Tick(value, format.format(at(value))))
                .toList();
    }

    @Override
    public String exact(double value) {
        return format("uuuu-MM-dd HH:mm:ss.SSS").format(at(value));
    }

    private static double step(double minStep) {
        if (minStep <= 1) {
            return NumberScale.step(Math.max(minStep, 1e-3)).doubleValue();
        }
        return DoubleStream.concat(
                        DoubleStream.of(1, MINUTE)
                                .flatMap(unit ->
                                        DoubleStream.of(1, 2, 5, 10, 15, 30).map(count -> count * unit)),
                        DoubleStream.of(1, 2, 3, 6, 12).map(count -> count * HOUR))
                .filter(step -> step >= minStep)
                .findFirst()
                .orElseGet(
                        () -> DAY * NumberScale.step(Math.max(1, minStep / DAY)).doubleValue());
    }

    private static String pattern(double step, AxisRange range) {
        if (step < MINUTE) {
            return step < 1 ? "HH:mm:ss.SSS" : "HH:mm:ss";
        }
        if (step < DAY) {
            return range.length() < DAY ? "HH:mm" : "d MMM HH:mm";
        }
        return "d MMM";
    }

    /** Converts seconds to a time, rounded to the millisecond because formatting truncates. */
    private ZonedDateTime at(double seconds) {
        long millis = Math.round(seconds * 1e3 + origin.getNano() / 1e6);
        return Instant.ofEpochSecond(origin.getEpochSecond()).plusMillis(millis).atZone(zone);
    }

    private static DateTimeFormatter format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    }
}
