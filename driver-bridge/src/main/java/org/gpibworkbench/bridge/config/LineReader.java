package org.gpibworkbench.bridge.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads lines from a file or a pipe as they arrive, in UTF-8 or UTF-16 and with any line endings. */
public final class LineReader {
    private static final int MAX_LINE_LENGTH = 8 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader text;
    private final char[] chunk = new char[8192];
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;

    /** Blocks until the first two bytes arrive, because they determine the encoding. */
    public LineReader(InputStream bytes) throws IOException {
        var input = new PushbackInputStream(bytes, 2);
        byte[] start = input.readNBytes(2);
        input.unread(start);
        text = new InputStreamReader(input, TextFile.charsetOf(start));
    }

    /**
     * Reads a line of limited length. {@link java.io.BufferedReader#readLine} would exhaust memory on input that has no
     * line endings.
     */
    private Optional<String> next() throws IOException {
        var line = new StringBuilder();
        for (int next = read(); next >= 0; next = read()) {
            boolean endsPair = afterReturn && next == '\n';
            afterReturn = next == '\r';
            // Concatenated files also have byte-order marks in the middle.
            if (endsPair || (next == BYTE_ORDER_MARK && line.isEmpty())) {
                continue;
            } else if (next == '\r' || next == '\n') {
                return counted(line);
            } else if (line.length() == MAX_LINE_LENGTH) {
                throw new IOException("Line " + (number + 1) + " is longer than 8 MB");
            }
            line.append((char) next);
        }
        return line.isEmpty() ? Optional.empty() : counted(line);
    }

    /** Returns the next line that does not match the predicate, or empty at the end of the input. */
    public Optional<String> nextSkipping(Predicate<String> skipped) throws IOException {
        Optional<String> line;
        do {
            line = next();
        } while (line.filter(skipped).isPresent());
        return line;
    }

    /** Returns the number of the last line that was read, counting from 1. */
    public long number() {
        return number;
    }

    private int read() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, text.read(chunk));
        }
        return position < limit ? chunk[position++] : -1;
    }

    private Optional<String> counted(StringBuilder line) {
        number++;
        return Optional.of(line.toString());
    }
}
