package org.gpibworkbench.bridge.readings;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Finds the readings in a reply. An identity or an error entry has digits too, but no reading. */
public final class Numbers {
    /** More than any one reading takes, so that the rest of a long reply need not be copied. */
    private static final int HEAD = 256;

    /** A code and a message, such as {@code -113,"Undefined header"}. */
    private static final Pattern ERROR_ENTRY = Pattern.compile("(?i)\\W*\\d+ *, *(?!NAN|N?INF)[\"'a-z]");

    private Numbers() {}

    /** The reading that a reply starts with. */
    public static Optional<Value> first(Bytes reply) {
        String head = head(reply);
        return ERROR_ENTRY.matcher(head).lookingAt() ? Optional.empty() : new ReplyScanner(head).next();
    }

    /** Every reading of a reply that holds one or more and nothing else, with NaN for each that is no measurement. */
    public static Optional<double[]> list(Bytes reply) {
        if (first(reply).isEmpty()) {
            return Optional.empty();
        }
        var scanner = new ReplyScanner(reply.toLatin1());
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (!scanner.isAtEnd()) {
            Optional<Value> value = scanner.next();
            if (value.isEmpty()) {
                return Optional.empty();
            }
            numbers.add(value.get().plotted());
        }
        return Optional.of(numbers.build().toArray());
    }

    /** A number that was decoded from binary data, where instruments use the same codes as in text. */
    public static Value of(double decoded) {
        return new Value(decoded, Sentinels.kindOf(decoded), "");
    }

    private static String head(Bytes reply) {
        return reply.slice(0, Math.min(HEAD, reply.length())).toLatin1();
    }
}
