package org.gpibworkbench.bridge.endurance;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A request whose reply no other request has: it has a random tag. */
record Echo(Bytes reply) {
    private static final Bytes COMMAND = Bytes.latin1("ECHO ");
    private static final int LONGEST_TEXT = 100;

    /** Longer than the pieces in which any layer moves data. */
    private static final int LONGEST_BLOCK = 80_000;

    static Echo text(RandomGenerator random) {
        Bytes words =
                Bytes.of(random.ints(random.nextInt(LONGEST_TEXT), '$', '~' + 1).toArray());
        return new Echo(tag(random).concat(words).concat(Bytes.of('\n')));
    }

    /** Bytes of any value, whose end only EOI tells. */
    static Echo binary(RandomGenerator random) {
        return new Echo(tag(random).concat(noise(random, random.nextInt(LONGEST_TEXT))));
    }

    /** A definite-length block, as likely to have tens of bytes as tens of thousands. */
    static Echo block(RandomGenerator random) {
        Bytes payload = tag(random).concat(noise(random, (int) Math.pow(LONGEST_BLOCK, random.nextDouble())));
        return new Echo(Bytes.latin1("#6%06d".formatted(payload.length()))
                .concat(payload)
                .concat(Bytes.of('\n')));
    }

    /** A read that failed may have only the start of its reply, but never anything else. */
    static void check(Bytes received, Bytes expected, boolean failed) {
        int differsAt = Arrays.mismatch(received.toArray(), expected.toArray());
        if (differsAt >= 0 && !(failed && differsAt == received.length())) {
            throw new AssertionError("Wrong reply: from byte %d, got %s, but expected %s"
                    .formatted(differsAt, excerpt(received, differsAt), excerpt(expected, differsAt)));
        }
    }

    Bytes request() {
        return COMMAND.concat(reply);
    }

    private static Bytes tag(RandomGenerator random) {
        return Bytes.latin1("T%016X:".formatted(random.nextLong()));
    }

    private static Bytes noise(RandomGenerator random, int length) {
        byte[] noise = new byte[length];
        random.nextBytes(noise);
        return Bytes.wrap(noise);
    }

    private static String excerpt(Bytes bytes, int from) {
        return "\"" + bytes.slice(from, Math.min(bytes.length(), from + 40)) + "\" of " + bytes.length() + " bytes";
    }
}
