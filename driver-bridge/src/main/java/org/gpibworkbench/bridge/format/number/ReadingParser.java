package org.gpibworkbench.bridge.format.number;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** Finds the readings in a reply. An identification string or an error queue entry contains digits but no reading. */
public final class ReadingParser {
    /**
     * How many bytes are examined for the first reading. No reading is this long, so the rest of a long reply need not
     * be copied.
     */
    private static final int HEAD_LENGTH = 256;

    /** Matches an error queue entry: a code and a message, such as {@code -113,"Undefined header"}. */
    private static final Pattern ERROR_ENTRY =
            Pattern.compile("(?i)\\W*\\d+ *, *(?!NAN|N?INF|([KMG]?(HZ|OHMS?)|M?V|MA)\\s*$)[\"'a-z]");

    private ReadingParser() {}

    /** Returns the first reading of a reply, or of the text in its block. */
    public static Optional<NumericReading> first(Bytes reply) {
        return textInBlocks(reply).flatMap(ReadingParser::firstInText).or(() -> firstInText(reply));
    }

    /** Returns the first reading of a reply that may end in an EOS byte other than the usual terminators. */
    public static Optional<NumericReading> first(Bytes reply, Eos eos) {
        int last = reply.length() - 1;
        return first(reply)
                .or(() -> last > 0 && eos.endsRead(reply.at(last)) ? first(reply.slice(0, last)) : Optional.empty());
    }

    /**
     * Returns every reading of a reply, or of the text in its block, if that holds one or more and nothing else. A
     * reading that is not a measurement, such as an overload, is returned as NaN.
     */
    public static Optional<double[]> list(Bytes reply) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        return forEach(textInBlocks(reply).orElse(reply), value -> numbers.add(value.plotted()))
                ? Optional.of(numbers.build().toArray())
                : Optional.empty();
    }

    /**
     * Passes each reading in a text to an action, in order. Returns whether the text holds at least one reading and
     * nothing else.
     */
    public static boolean forEach(Bytes text, Consumer<NumericReading> action) {
        if (firstInText(text).isEmpty()) {
            return false;
        }
        var scanner = new ReadingScanner(text.toLatin1());
        while (!scanner.isAtEnd()) {
            Optional<NumericReading> value = scanner.next();
            if (value.isEmpty()) {
                return false;
            }
            action.accept(value.get());
        }
        return true;
    }

    /**
     * Classifies a number that was decoded from binary data, where instruments use the same overload codes as in text.
     */
    public static NumericReading of(double decoded) {
        return new NumericReading(decoded, SentinelValues.kindOf(decoded), "");
    }

    private static Optional<NumericReading> firstInText(Bytes text) {
        String head = head(text);
        return ERROR_ENTRY.matcher(head).lookingAt() ? Optional.empty() : new ReadingScanner(head).first();
    }

    /**
     * Returns the text in a reply's blocks. A block with a wrong length is ignored, because it may end in the middle of
     * a number.
     */
    private static Optional<Bytes> textInBlocks(Bytes reply) {
        return head(reply).indexOf('#') < 0
                ? Optional.empty()
                : Optional.of(ReplyContent.of(reply))
                        .filter(content ->
                                content.isText() && content.blockFault().isEmpty())
                        .map(ReplyContent::separatedPayloads);
    }

    private static String head(Bytes reply) {
        return reply.slice(0, Math.min(HEAD_LENGTH, reply.length())).toLatin1();
    }
}
