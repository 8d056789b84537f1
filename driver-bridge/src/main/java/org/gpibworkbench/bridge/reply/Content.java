package org.gpibworkbench.bridge.reply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * What a whole reply holds.
 *
 * @param payload that of its blocks, joined; or all of it, if it has none
 * @param missing how many bytes its last block is short of
 */
public record Content(Bytes payload, int blocks, long missing, boolean isText) {
    public static Content of(Bytes reply) {
        List<Bytes> parts = new ArrayList<>();
        var scanner = new BlockScanner((piece, from, to) -> parts.add(piece.slice(from, to)));
        try {
            scanner.accept(reply);
        } catch (IOException e) {
            throw new AssertionError("A list takes anything", e);
        }
        long missing = scanner.needed().orElse(0);
        if (scanner.blocks() == 0 || (missing > 0 && scanner.couldBeText())) {
            return new Content(reply, 0, 0, scanner.couldBeText());
        }
        Bytes payload = Bytes.join(parts);
        return new Content(
                payload,
                scanner.blocks(),
                missing,
                IntStream.range(0, Math.min(payload.length(), 4096))
                        .map(payload::at)
                        .allMatch(value -> Escapes.isPrintable(value) || Character.isWhitespace(value)));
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
