package org.gpibworkbench.bridge.interactive;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.util.Optional;
import org.gpibworkbench.bridge.config.TextFile;

/** The lines of a script or a pipe as they arrive, however an editor saved them. */
final class TextLines {
    private static final int LONGEST_LINE = 8 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader text;
    private boolean afterReturn;
    private long number;

    /** Waits for the first two bytes, which give the encoding away. */
    TextLines(InputStream bytes) throws IOException {
        var input = new PushbackInputStream(bytes, 2);
        byte[] start = input.readNBytes(2);
        input.unread(start);
        text = new BufferedReader(new InputStreamReader(input, TextFile.charsetOf(start)));
    }

    /** The next line that is neither empty nor a comment. */
    Optional<String> next() throws IOException {
        Optional<String> line;
        do {
            line = read();
        } while (line.filter(Words::saysNothing).isPresent());
        return line;
    }

    /** Where the last line was, counting from 1. */
    long number() {
        return number;
    }

    /** {@link BufferedReader#readLine} would fill the memory from input that has no line ends. */
    private Optional<String> read() throws IOException {
        var line = new StringBuilder();
        for (int next = text.read(); next >= 0; next = text.read()) {
            boolean endsPair = afterReturn && next == '\n';
            afterReturn = next == '\r';
            // Files that have been joined have a mark in the middle too.
            if (endsPair || (next == BYTE_ORDER_MARK && line.isEmpty())) {
                continue;
            } else if (next == '\r' || next == '\n') {
                return counted(line);
            } else if (line.length() == LONGEST_LINE) {
                throw new IOException("Line " + (number + 1) + " is longer than 8 MB");
            }
            line.append((char) next);
        }
        return line.isEmpty() ? Optional.empty() : counted(line);
    }

    private Optional<String> counted(StringBuilder line) {
        number++;
        return Optional.of(line.toString());
    }
}
