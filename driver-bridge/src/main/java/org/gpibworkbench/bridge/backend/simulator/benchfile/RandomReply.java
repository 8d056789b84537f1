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

    /** pyvisa-sim allows only one non-digit character in a bound, so -5 and 0.5 are valid but -0.5 is not. */
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?<=\\{)RANDOM\\((\\d*+\\D?\\d*+), (\\d*+\\D?\\d*+), (\\d{1,7})\\)");

    private RandomReply() {}

    static boolean isUsedIn(String reply) {
        return reply.contains(WORD);
    }

    static Bytes draw(String reply, Random random, SourceLocation location) throws GpibException {
        Matcher directive = DIRECTIVE.matcher(reply);
        if (!directive.find()) {
            throw malformed(location);
        }
        double min = PythonValues.parseFloat(directive.group(1)).orElseThrow(() -> malformed(location));
        double max = PythonValues.parseFloat(directive.group(2)).orElseThrow(() -> malformed(location));
        int count = Integer.parseInt(directive.group(3));
        if (count > MAX_VALUES) {
            throw malformed(location);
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
            throw e.at(location);
        }
    }

    private static GpibException malformed(SourceLocation location) {
        return location.problem(
                "The reply contains the word " + WORD + ", but not as a valid field with at most a million values.",
                "Write it as in {RANDOM(0, 10.5, 3):.2f}, with one space after each comma. A bound cannot have both a"
                        + " sign and a point.");
    }
}
