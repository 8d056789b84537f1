package org.gpibworkbench.bridge.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;

/**
 * A file's text, apart from the way its editor saved it, so that new text can be saved the same way.
 *
 * @param text with no byte-order mark, and a line feed at each line's end
 */
public record TextFile(String text, Charset charset, boolean byteOrderMark, String lineEnd) {
    static final TextFile EMPTY = new TextFile("", UTF_8, false, "\n");
    public static final int MAX_BYTES = 8 << 20;

    private static final String MARK = "\uFEFF";

    /** The bytes of a file of some kind, which must exist and be within the limit. */
    public static byte[] read(Path file, String kind) throws GpibException {
        if (Files.notExists(file)) {
            throw unreadable(file, kind, "There is no such file.", "Check its name.");
        }
        return readIfPresent(file, kind);
    }

    /** A missing file has no bytes. */
    static byte[] readIfPresent(Path file, String kind) throws GpibException {
        if (Files.isDirectory(file)) {
            throw unreadable(file, kind, "It is a folder.", "Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw unreadable(file, kind, "It is larger than 8 MB.", "Check that it is the right file.");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            return new byte[0];
        } catch (IOException e) {
            throw unreadable(file, kind, FileFailure.reason(e), "Check its path and permissions.");
        }
    }

    public static TextFile decode(byte[] bytes) throws ConfigSyntaxException {
        return decode(bytes, charsetOf(bytes));
    }

    public static TextFile decode(byte[] bytes, Charset charset) throws ConfigSyntaxException {
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String saved = decoded.flip().toString();
        if (malformed) {
            throw ConfigSyntaxException.after(
                    saved, "The text is not valid " + charset + ".", "Save the file as UTF-8.");
        }
        boolean marked = saved.startsWith(MARK);
        String text = saved.substring(marked ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n');
        return new TextFile(text, charset, marked, saved.contains("\r\n") ? "\r\n" : "\n");
    }

    /** Other text, saved the way that this was. */
    byte[] encode(String replacement) {
        return ((byteOrderMark ? MARK : "") + replacement.replace("\n", lineEnd)).getBytes(charset);
    }

    private static GpibException unreadable(Path file, String kind, String why, String remedy) {
        return GpibException.badInput(new Problem("The " + kind + " " + file + " cannot be read.", why, remedy));
    }

    /** Our formats start with a byte-order mark or an ASCII character, and either gives UTF-16 away. */
    public static Charset charsetOf(byte[] bytes) {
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
