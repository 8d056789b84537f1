package org.gpibworkbench.bridge.gpib.support;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses and formats durations in the forms that people type and read. */
public final class Durations {
    private static final Pattern TYPED =
            Pattern.compile("(\\d{1,9}(?:\\.\\d{0,12})?|\\.\\d{1,12})\\h*(u|µ|μ|micro|m|milli|)s(?:ec(?:ond)?s?)?");

    private Durations() {}

    /** Reads a number with its unit, such as {@code 3s}, {@code 500 ms} or {@code 2 seconds}. */
    public static Optional<Duration> parse(String text) {
        Matcher time = TYPED.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!time.matches()) {
            return Optional.empty();
        }
        int shift = switch (time.group(2)) {
            case "" -> 9;
            case "m", "milli" -> 6;
            default -> 3;
        };
        return Optional.of(Duration.ofNanos(new BigDecimal(time.group(1))
                .movePointRight(shift)
                .setScale(0, RoundingMode.CEILING)
                .longValueExact()));
    }

    /** Formats a duration to the microsecond, in the largest unit that gives a whole number, such as {@code 300 ms}. */
    public static String label(Duration time) {
        long micros = time.toNanos() / 1_000;
        if (micros % 1_000 != 0) {
            return micros + " µs";
        }
        return micros % 1_000_000 != 0 ? micros / 1_000 + " ms" : micros / 1_000_000 + " s";
    }

    /** Formats a duration as one ASCII word, such as {@code 300ms}. */
    public static String word(Duration time) {
        return label(time).replace(" ", "").replace('µ', 'u');
    }
}
