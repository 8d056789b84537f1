package org.gpibworkbench.bridge.api;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.format.number.NumericReading;
import org.gpibworkbench.bridge.format.number.ReadingParser;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** Converts a whole reply to the type that the caller asked for. A reply that does not convert is kept in the exception. */
record ReplyParser(Resource source, Bytes reply, Eos eos) {
    private static final int MAX_QUOTED = 60;

    /** The magnitude from which a double can no longer represent every integer. */
    private static final double MAX_EXACT = 0x1p53;

    /** The length from which binary data is unlikely to look like a list of numbers in text by chance. */
    private static final int MIN_TEXT_EVIDENCE = 32;

    private static final Pattern PLAIN_INTEGER = Pattern.compile("[+-]?\\d{1,19}");

    /** The units that are safe to drop. {@link ReadingParser} has applied any SI prefix to these, but not to others. */
    private static final Pattern KNOWN_UNIT =
            Pattern.compile("(?i)|[VAΩWFHTSC%]|Hz|Vpp|Vrms|dB[mc]?|DEG|°[CF]|OHM4W|SECS|RDNG#");

    String text() {
        return withoutTerminator().toLatin1();
    }

    double toDouble() throws GpibException {
        double[] numbers = toDoubles();
        if (numbers.length != 1) {
            throw refusal("holds " + numbers.length + " numbers, not one", "Read it with queryDoubles or readDoubles.");
        }
        return numbers[0];
    }

    /** Returns an integer that fits a signed type of this many bits. It may be written as {@code +1.00000E+03}. */
    long toInteger(int bits) throws GpibException {
        String text = text().strip();
        BigInteger integer;
        if (PLAIN_INTEGER.matcher(text).matches()) {
            integer = new BigInteger(text);
        } else {
            double number = toDouble();
            if (number != Math.rint(number) || Math.abs(number) >= MAX_EXACT) {
                throw refusal("is not an exact integer", "Read it with queryDouble.");
            }
            integer = BigInteger.valueOf((long) number);
        }
        if (integer.bitLength() >= bits) {
            throw refusal("does not fit in " + bits + " bits", "Read it as a wider type.");
        }
        return integer.longValue();
    }

    /** Returns the numbers of a text reply. Oscilloscopes put such a list inside a block. */
    double[] toDoubles() throws GpibException {
        ReplyContent content = ReplyContent.of(reply, eos);
        if (content.damage().isPresent()) {
            throw GpibException.failure(content.damage().get(), reply);
        }
        DoubleStream.Builder numbers = DoubleStream.builder();
        Set<String> units = new LinkedHashSet<>();
        boolean isList = ReadingParser.forEach(
                content.blocks() > 0 ? content.separatedPayloads() : withoutTerminator(), value -> {
                    numbers.add(withoutSentinel(value));
                    units.add(value.unit());
                });
        if (!isList) {
            throw content.blocks() > 0
                    ? refusal("is not a list of numbers in text", "For binary data, give its type and byte order.")
                    : refusal("is not a number or a list of numbers", "Check the query, or read the reply as text.");
        }
        for (String unit : units) {
            if (!KNOWN_UNIT.matcher(unit).matches()) {
                throw refusal(
                        "has the unknown unit " + unit + ", which may scale its number", "Read the reply as text.");
            }
        }
        return numbers.build().toArray();
    }

    /** Returns the payload of the reply's blocks. */
    Bytes payload() throws GpibException {
        ReplyContent content = ReplyContent.of(reply, eos);
        if (content.blockFault().isPresent()) {
            throw GpibException.failure(content.blockFault().get(), reply);
        }
        return content.payload();
    }

    /** Returns the numbers of a binary block. */
    double[] toDoubles(BinaryFormat format) throws GpibException {
        Bytes payload = payload();
        int width = format.width();
        if (isTextList(payload)) {
            throw refusal("holds numbers in text", "Set the instrument to a binary format, or give no type.");
        } else if (payload.length() % width != 0) {
            throw refusal(
                    "has a payload of " + payload.length() + " bytes, which is not a multiple of " + width,
                    "Give the type that the instrument is set to.");
        }
        IntToDoubleFunction numbers = format.decode(payload);
        return IntStream.range(0, payload.length() / width)
                .mapToDouble(index -> withoutSentinel(ReadingParser.of(numbers.applyAsDouble(index))))
                .toArray();
    }

    private static boolean isTextList(Bytes payload) {
        return payload.length() >= MIN_TEXT_EVIDENCE
                && ReadingParser.list(payload)
                        .filter(numbers -> numbers.length > 1)
                        .isPresent();
    }

    /** Converts an overload or no-result code, such as 9.9E37, so that it cannot be mistaken for a measurement. */
    private static double withoutSentinel(NumericReading value) {
        return switch (value.kind()) {
            case MEASURED -> value.number();
            case OVERLOAD -> Math.copySign(Double.POSITIVE_INFINITY, value.number());
            case NOT_A_NUMBER -> Double.NaN;
        };
    }

    private Bytes withoutTerminator() {
        int end = reply.length();
        if (end > 0 && eos.endsRead(reply.at(end - 1))) {
            end--;
        }
        while (end > 0 && (reply.at(end - 1) == '\n' || reply.at(end - 1) == '\r')) {
            end--;
        }
        return reply.slice(0, end);
    }

    private GpibException refusal(String fault, String remedy) {
        String start = Escapes.format(reply.slice(0, Math.min(reply.length(), MAX_QUOTED)));
        return GpibException.failure(
                new Problem(
                        "The reply from " + source + " " + fault + ".",
                        (reply.length() > MAX_QUOTED ? "It starts with \"" : "It is \"") + start + "\".",
                        remedy),
                reply);
    }
}
