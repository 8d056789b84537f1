package org.gpibworkbench.bridge.reply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * What a whole reply holds.
 *
 * @param payload that of its blocks, joined; or all of it, if it has none
 * @param missing how many bytes its last block is short of
 * @param blockFault why the payload cannot be trusted as that of a block: there is no block, or a length or a
 *     checksum is wrong
 */
public record Content(Bytes payload, int blocks, long missing, boolean isText, Optional<Problem> blockFault) {
    private static final int TEXT_SAMPLE = 4096;

    public static Content of(Bytes reply) {
        return of(reply, Eos.OFF);
    }

    /** Analyses a reply in which the byte that ends reads may follow a block as its terminator. */
    public static Content of(Bytes reply, Eos eos) {
        List<Bytes> parts = new ArrayList<>();
        var scanner = new BlockScanner(parts::add, eos);
        BlockScanner.Summary found;
        try {
            scanner.accept(reply);
            found = scanner.finish();
        } catch (IOException e) {
            throw new AssertionError("A list takes anything", e);
        }
        if (found.blocks() == 0) {
            return new Content(reply, 0, 0, found.isText(), found.fault());
        }
        Bytes payload = Bytes.join(parts);
        boolean isText = IntStream.range(0, Math.min(payload.length(), TEXT_SAMPLE))
                .map(payload::at)
                .allMatch(value -> Escapes.isPrintable(value) || Character.isWhitespace(value));
        return new Content(payload, found.blocks(), found.missing(), isText, found.fault());
    }

    /** Returns what is wrong with the reply's blocks, if it has any and a length or a checksum is wrong. */
    public Optional<Problem> damage() {
        return blocks > 0 ? blockFault : Optional.empty();
    }

    /** The usual file name ending, if the payload is a picture. */
    public Optional<String> pictureType() {
        String start = payload.slice(0, Math.min(payload.length(), 10)).toLatin1();
        if (start.startsWith("\u0089PNG")) {
            return Optional.of("png");
        } else if (start.startsWith("GIF87a") || start.startsWith("GIF89a")) {
            return Optional.of("gif");
        } else if (start.startsWith("\u00FF\u00D8\u00FF")) {
            return Optional.of("jpg");
        }
        // Two letters could start anything, but in a bitmap four reserved zeros follow them and the size.
        return start.matches("(?s)BM.{4}\\x00{4}") ? Optional.of("bmp") : Optional.empty();
    }
}
