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
 * A file's text together with its encoding and line endings, so that new text can be saved in the same form.
 *
 * @param text the text without a byte-order mark, and with LF line endings
 */
public record TextFile(String text, Charset charset, boolean byteOrderMark, String lineEnd) {
    static final TextFile EMPTY = new TextFile("", UTF_8, false, "\n");
    public static final int MAX_BYTES = 8 << 20;

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /**
     * Reads a file, which must exist and be within {@link #MAX_BYTES}. The kind describes the file in error messages.
     */
    public static byte[] read(Path file, String kind) throws GpibException {
        if (Files.notExists(file)) {
            throw unreadable(file, kind, "There is no such file.", "Check its name.");
        }
        return readIfPresent(file, kind);
    }

    /** Reads a file, or returns an empty array if it does not exist. */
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
        boolean marked = saved.startsWith(BYTE_ORDER_MARK);
        String text = saved.substring(marked ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n');
        return new TextFile(text, charset, marked, saved.contains("\r\n") ? "\r\n" : "\n");
    }

    /** Encodes other text with this file's charset, byte-order mark and line endings. */
    byte[] encode(String replacement) {
        return ((byteOrderMark ? BYTE_ORDER_MARK : "") + replacement.replace("\n", lineEnd)).getBytes(charset);
    }

    private static GpibException unreadable(Path file, String kind, String why, String remedy) {
        return GpibException.badInput(new Problem("The " + kind + " " + file + " cannot be read.", why, remedy));
    }

    /**
     * Detects the encoding. The supported formats start with a byte-order mark or an ASCII character, and either one
     * reveals UTF-16.
     */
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
