package org.gpibworkbench.app.plot;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Labels seconds since some moment with the time of day, and puts its ticks at round times on the clock. */
record TimeScale(Instant origin, ZoneId zone) implements AxisScale {
    private static final int MINUTE = 60;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    /** Keeps a plot that is zoomed far out within the years that a calendar has. */
    private static final double FARTHEST = 1e11;

    @Override
    public List<Tick> ticks(AxisRange range, int most) {
        if (Math.max(-range.from(), range.to()) > FARTHEST) {
            return List.of();
        }
        double step = step(range.length() / most);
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

    private static double step(double least) {
        if (least <= 1) {
            return NumberScale.step(Math.max(least, 1e-3)).doubleValue();
        }
        return DoubleStream.concat(
                        DoubleStream.of(1, MINUTE)
                                .flatMap(unit ->
                                        DoubleStream.of(1, 2, 5, 10, 15, 30).map(count -> count * unit)),
                        DoubleStream.of(1, 2, 3, 6, 12).map(count -> count * HOUR))
                .filter(step -> step >= least)
                .findFirst()
                .orElseGet(
                        () -> DAY * NumberScale.step(Math.max(1, least / DAY)).doubleValue());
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

    /** Rounded to the millisecond, because formatting truncates. */
    private ZonedDateTime at(double seconds) {
        long millis = Math.round(seconds * 1e3 + origin.getNano() / 1e6);
        return Instant.ofEpochSecond(origin.getEpochSecond()).plusMillis(millis).atZone(zone);
    }

    private static DateTimeFormatter format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    }
}
