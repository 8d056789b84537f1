package org.gpibworkbench.bridge.endurance;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gpibworkbench.bridge.gpib.Bytes;

/** An echo request with a random tag, so that no other request has the same reply. */
record EchoRequest(Bytes reply) {
    private static final Bytes COMMAND = Bytes.latin1("ECHO ");
    private static final int MAX_TEXT_BYTES = 100;

    /** Longer than the pieces in which any layer moves data. */
    private static final int MAX_BLOCK_BYTES = 80_000;

    static EchoRequest text(RandomGenerator random) {
        Bytes words = Bytes.of(
                random.ints(random.nextInt(MAX_TEXT_BYTES), '$', '~' + 1).toArray());
        return new EchoRequest(tag(random).concat(words).concat(Bytes.of('\n')));
    }

    /** Bytes of any value, so that only EOI marks their end. */
    static EchoRequest binary(RandomGenerator random) {
        return new EchoRequest(tag(random).concat(noise(random, random.nextInt(MAX_TEXT_BYTES))));
    }

    /** A definite-length block, as likely to have tens of bytes as tens of thousands. */
    static EchoRequest block(RandomGenerator random) {
        Bytes payload = tag(random).concat(noise(random, (int) Math.pow(MAX_BLOCK_BYTES, random.nextDouble())));
        return new EchoRequest(Bytes.latin1("#6%06d".formatted(payload.length()))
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
