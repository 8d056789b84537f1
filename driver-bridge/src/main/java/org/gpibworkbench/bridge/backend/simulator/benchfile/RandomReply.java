package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A reply such as <code>{RANDOM(0, 10.5, 3):.2f}</code>, which is formatted once for each random value. */
final class RandomReply {
    private static final String WORD = "RANDOM";
    private static final int MAX_VALUES = 1_000_000;

    /** pyvisa-sim allows a bound one character that is no digit, so -5 and 0.5 pass, and -0.5 does not. */
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?<=\\{)RANDOM\\((\\d*+\\D?\\d*+), (\\d*+\\D?\\d*+), (\\d{1,7})\\)");

    private RandomReply() {}

    static boolean isMeant(String reply) {
        return reply.contains(WORD);
    }

    static Bytes draw(String reply, Random random, SourceLocation place) throws GpibException {
        Matcher directive = DIRECTIVE.matcher(reply);
        if (!directive.find()) {
            throw malformed(place);
        }
        double min = PythonValues.parseFloat(directive.group(1)).orElseThrow(() -> malformed(place));
        double max = PythonValues.parseFloat(directive.group(2)).orElseThrow(() -> malformed(place));
        int count = Integer.parseInt(directive.group(3));
        if (count > MAX_VALUES) {
            throw malformed(place);
        }
        try {
            FormatString format = FormatString.parse(directive.replaceAll(""));
            var text = new StringBuilder();
            for (int i = 0; i < count; i++) {
                text.append(i == 0 ? "" : ", ").append(format.format(min + (max - min) * random.nextDouble()));
                FormatString.checkLength(text);
            }
            return BenchText.encode(text.toString());
        } catch (FormatException e) {
            throw e.at(place);
        }
    }

    private static GpibException malformed(SourceLocation place) {
        return place.problem(
                "The reply holds the word " + WORD + ", but not as a field for up to a million values.",
                "Write it as in {RANDOM(0, 10.5, 3):.2f}, with one space after each comma. A bound cannot have both a"
                        + " sign and a point.");
    }
}
