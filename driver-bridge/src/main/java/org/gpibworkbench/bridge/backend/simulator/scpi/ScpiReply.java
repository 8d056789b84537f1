package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * The reply to one query, without a terminator. Its format does not depend on the locale.
 *
 * @param indefinite whether the reply is free text that only the terminator ends, so that no other reply may follow it
 */
public record ScpiReply(Bytes data, boolean indefinite) {
    /** SCPI's infinity, which a meter gives for an overload. */
    private static final double INFINITY = 9.9e37;

    private static final double NOT_A_NUMBER = 9.91e37;

    public static ScpiReply text(String text) {
        return new ScpiReply(Bytes.latin1(text), false);
    }

    public static ScpiReply integer(int value) {
        return text(Integer.toString(value));
    }

    /** Creates a reply of comma-separated numbers such as {@code +5.00000000E+00}. */
    public static ScpiReply numbers(double... values) {
        return text(Arrays.stream(values).mapToObj(ScpiReply::format).collect(Collectors.joining(",")));
    }

    /** Creates a definite-length block, such as {@code #15HELLO}. */
    public static ScpiReply block(Bytes payload) {
        String length = Integer.toString(payload.length());
        return new ScpiReply(Bytes.latin1("#" + length.length() + length).concat(payload), false);
    }

    static ScpiReply freeText(String text) {
        return new ScpiReply(Bytes.latin1(text), true);
    }

    /** Formats one number in the notation that {@link #numbers} uses. */
    public static String format(double value) {
        double finite = Double.isNaN(value) ? NOT_A_NUMBER : Math.max(-INFINITY, Math.min(INFINITY, value));
        return String.format(Locale.ROOT, "%+.8E", finite);
    }
}
