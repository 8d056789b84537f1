package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Converts between the text of a bench file and the bytes on the bus. */
final class BenchText {
    private static final String RAW = "BYTES(";

    private BenchText() {}

    /** Returns the bytes of a command, a reply or a terminator, without leading and trailing spaces. */
    static Bytes message(BenchNode item) throws GpibException {
        return unescape(item.trimmed(), item.location());
    }

    /** Returns the bytes of a message including leading and trailing spaces, which values under {@code error} keep. */
    static Bytes untrimmed(BenchNode item) throws GpibException {
        return unescape(item.text(), item.location());
    }

    static Bytes encode(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Decodes UTF-8. The result is empty if the bytes are not valid UTF-8. */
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

    /**
     * Encodes text as UTF-8, expanding {@code \r} and {@code \n}. Text inside {@code BYTES(...)} is encoded as Latin-1.
     */
    private static Bytes unescape(String written, SourceLocation location) throws GpibException {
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
                throw location.problem(
                        "BYTES(...) holds a character that is not one byte.", "Use \\x00 to \\xFF in it.");
            } else if (!raw.isEmpty()) {
                bytes.append(encode(text.substring(done, start)).toLatin1()).append(raw);
                done = end + 1;
            }
            start = text.indexOf(RAW, end);
        }
        return Bytes.latin1(bytes.toString()).concat(encode(text.substring(done)));
    }
}
