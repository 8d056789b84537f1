package org.gpibworkbench.bridge.gpib;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.support.Durations;

/** The 18 timeout values of NI-488.2. */
public enum Timeout {
    NONE(0, 0),
    T10US(1, 10),
    T30US(2, 30),
    T100US(3, 100),
    T300US(4, 300),
    T1MS(5, 1_000),
    T3MS(6, 3_000),
    T10MS(7, 10_000),
    T30MS(8, 30_000),
    T100MS(9, 100_000),
    T300MS(10, 300_000),
    T1S(11, 1_000_000),
    T3S(12, 3_000_000),
    T10S(13, 10_000_000),
    T30S(14, 30_000_000),
    T100S(15, 100_000_000),
    T300S(16, 300_000_000),
    T1000S(17, 1_000_000_000);

    private static final List<Timeout> BY_CODE = List.of(values());

    private final int code;
    private final long micros;

    Timeout(int code, long micros) {
        this.code = code;
        this.micros = micros;
    }

    /** Returns the timeout with this code, if there is one. */
    public static Optional<Timeout> ofCode(int code) {
        return code >= 0 && code < BY_CODE.size() ? Optional.of(BY_CODE.get(code)) : Optional.empty();
    }

    /** Parses {@code none}, or a time such as {@code 3s} or {@code 500 ms}, which is rounded up to the next timeout. */
    public static Timeout parse(String text) throws GpibException {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        if (typed.equals("none") || typed.equals("tnone")) {
            return NONE;
        }
        return Durations.parse(typed.replaceFirst("^t(?=\\d)", ""))
                .filter(wanted -> !wanted.isZero())
                .flatMap(wanted -> Arrays.stream(values())
                        .filter(timeout -> timeout.micros * 1000 >= wanted.toNanos())
                        .findFirst())
                .orElseThrow(() -> GpibException.badInput(
                        "\"" + text + "\" is not a timeout.",
                        "Give a time with its unit, up to 1000s, such as 300ms or 3s; or none to wait for ever."));
    }

    /** Returns the shortest timeout that is at least this long, or {@link #T1000S} if the time is longer than that. */
    public static Timeout covering(Duration time) {
        return Arrays.stream(values())
                .filter(timeout -> timeout != NONE && timeout.micros * 1000 >= time.toNanos())
                .findFirst()
                .orElse(T1000S);
    }

    /** Returns the code that NI-488.2 calls use for this timeout. */
    public int code() {
        return code;
    }

    /** Returns the duration, which is empty for {@link #NONE} because that timeout never expires. */
    public Optional<Duration> duration() {
        return this == NONE ? Optional.empty() : Optional.of(Duration.ofNanos(micros * 1000));
    }

    /** Returns the timeout as it is typed, such as {@code 300ms}. */
    public String word() {
        return duration().map(Durations::word).orElse("none");
    }

    /** Returns the timeout as it is displayed, such as {@code 300 ms}. */
    @Override
    public String toString() {
        return duration().map(Durations::label).orElse("None");
    }
}
