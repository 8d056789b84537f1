package org.gpibworkbench.bridge.tool.interactive;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** How the bytes of a read are shown. Rows are generated lazily, because a read can return hundreds of megabytes. */
enum BufferMode {
    /** Hex and text, eight bytes to a row. */
    FULL,
    /** Hex and text for only the first few rows and the last row. */
    BRIEF,
    /** Text, a row for each line. */
    ASCII,
    OFF;

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final int ROW = 8;
    private static final int TEXT_COLUMN = 3 * ROW + 3;
    private static final int BRIEF_ROWS = 4;
    private static final int MAX_TEXT_ROW = 4096;

    static List<String> words() {
        return Stream.of(values())
                .map(mode -> mode.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    static BufferMode named(CommandToken word) throws CommandException {
        int index = words().indexOf(word.text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw CommandException.unknown(
                    word,
                    "a buffer mode",
                    NearestName.to(word.text(), words()),
                    "Give one of " + String.join(", ", words()) + ".");
        }
        return values()[index];
    }

    Stream<String> rows(Bytes data) {
        int rows = (data.length() + ROW - 1) / ROW;
        return switch (this) {
            case FULL -> dump(data, 0, rows);
            case BRIEF -> rows <= BRIEF_ROWS + 2 ? dump(data, 0, rows) : shortened(data, rows - 1);
            case ASCII ->
                IntStream.iterate(0, from -> from < data.length(), from -> endOfLine(data, from))
                        .mapToObj(from -> text(data.slice(from, endOfLine(data, from))));
            case OFF -> Stream.empty();
        };
    }

    private static Stream<String> shortened(Bytes data, int lastRow) {
        String gap = "... " + (lastRow - BRIEF_ROWS) * ROW + " more bytes ...";
        return Stream.concat(dump(data, 0, BRIEF_ROWS), Stream.of(gap, row(data, lastRow)));
    }

    private static Stream<String> dump(Bytes data, int fromRow, int toRow) {
        return IntStream.range(fromRow, toRow).mapToObj(index -> row(data, index));
    }

    private static String row(Bytes data, int index) {
        byte[] bytes = data.slice(index * ROW, Math.min(data.length(), (index + 1) * ROW))
                .toArray();
        var row = new StringBuilder(HEX.formatHex(bytes));
        row.append(" ".repeat(TEXT_COLUMN - row.length()));
        for (byte value : bytes) {
            row.append(Escapes.isPrintable(value) ? (char) value : '.');
        }
        return row.toString();
    }

    private static int endOfLine(Bytes data, int from) {
        int limit = Math.min(data.length(), from + MAX_TEXT_ROW);
        int end = from + 1;
        while (end < limit && data.at(end - 1) != '\n') {
            end++;
        }
        return end;
    }

    private static String text(Bytes line) {
        return Escapes.format(line.endsWith(Bytes.of('\n')) ? line.slice(0, line.length() - 1) : line);
    }
}
