package org.gpibworkbench.bridge.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/**
 * A file's text, apart from the way its editor saved it, so that new text can be saved the same way.
 *
 * @param text with no byte-order mark, and a line feed at each line's end
 */
record TextFile(String text, Charset charset, boolean byteOrderMark, String lineEnd) {
    private static final String MARK = "\uFEFF";

    static TextFile decode(byte[] bytes) throws Fault {
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String saved = decoded.flip().toString();
        if (malformed) {
            throw Fault.after(saved, "The text is not valid " + charset + ".", "Save the file as UTF-8.");
        }
        boolean marked = saved.startsWith(MARK);
        String text = saved.substring(marked ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n');
        return new TextFile(text, charset, marked, saved.contains("\r\n") ? "\r\n" : "\n");
    }

    /** Other text, saved the way that this was. */
    byte[] encode(String replacement) {
        return ((byteOrderMark ? MARK : "") + replacement.replace("\n", lineEnd)).getBytes(charset);
    }

    /** YAML starts with a byte-order mark or an ASCII character, and either gives UTF-16 away. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        char first = ByteBuffer.wrap(bytes).getChar();
        if (first == 0xFEFF || bytes[0] == 0) {
            return UTF_16BE;
        }
        return first == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
    }
}
