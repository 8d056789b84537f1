package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Between the text of a bench file and the bytes on the bus. */
final class BenchText {
    private static final String RAW = "BYTES(";

    private BenchText() {}

    /** A command, a reply or a terminator. */
    static Bytes message(BenchNode item) throws GpibException {
        return unescape(item.trimmed(), item.place());
    }

    /** The same with the spaces at its ends, as everything under {@code error} is taken. */
    static Bytes untrimmed(BenchNode item) throws GpibException {
        return unescape(item.text(), item.place());
    }

    static Bytes encode(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Empty unless the bytes are UTF-8. */
    static Optional<String> decode(Bytes bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toArray()))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** UTF-8, except for {@code \r}, {@code \n}, and Latin-1 inside {@code BYTES(...)}. */
    private static Bytes unescape(String written, SourceLocation place) throws GpibException {
        String text = written.replace("\\r", "\r").replace("\\n", "\n");
        var bytes = new StringBuilder();
        int done = 0;
        for (int start = text.indexOf(RAW); start >= 0; ) {
            int end = text.indexOf(')', start);
            if (end < 0) {
                break;
            }
            String raw = text.substring(start + RAW.length(), end);
            if (raw.chars().anyMatch(c -> c > 0xFF)) {
                throw place.problem("BYTES(...) holds a character that is not one byte.", "Use \\x00 to \\xFF in it.");
            } else if (!raw.isEmpty()) {
                bytes.append(encode(text.substring(done, start)).toLatin1()).append(raw);
                done = end + 1;
            }
            start = text.indexOf(RAW, end);
        }
        return Bytes.latin1(bytes.toString()).concat(encode(text.substring(done)));
    }
}
